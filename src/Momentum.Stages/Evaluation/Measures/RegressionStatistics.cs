using Momentum.Numerics.Performance;
using Momentum.Numerics.Regression;

namespace Momentum.Stages.Evaluation.Measures;

/// <summary>Factor regressions and maximum Sharpe ratios, each on the months that its own series share.</summary>
internal static class RegressionStatistics
{
    public static Dictionary<string, Measure> All { get; } =
        new()
        {
            ["alpha"] = Of((fit, _) => fit.Coefficients[0]),
            ["alpha_t"] = Of((fit, _) => fit.T[0]),
            ["compound_alpha"] = new(Need.Sample | Need.Strategy | Need.On, CompoundAlpha) { Takes = ["lags"] },
            ["beta"] = Of((fit, term) => fit.Coefficients[term + 1], Need.Term),
            ["beta_t"] = Of((fit, term) => fit.T[term + 1], Need.Term),
            ["r_squared"] = Of((fit, _) => fit.RSquared),
            ["max_sharpe"] = new(Need.On, ask => Math.Sqrt(12) * Portfolio(ask)?.Sharpe),
            ["max_sharpe_weight"] = new(Need.On | Need.Term, ask =>
                Term(ask) is >= 0 and var term ? Portfolio(ask)?.Weights[term] : Answer.NotApplicable
            ),
        };

    private static List<Operand> Regressors(Inquiry ask) => [.. ask.On.SelectMany(category => category)];

    private static int Term(Inquiry ask) => Regressors(ask).FindIndex(operand => operand.Name == ask.Question.Term);

    private static Measure Of(Func<OlsFit, int, double?> part, Need needs = Need.Nothing) =>
        new Measure(Need.Sample | Need.Strategy | Need.On | needs, ask =>
        {
            if (Regressors(ask).Any(operand => operand.Name == ask.Subject!.Name) || (needs == Need.Term && Term(ask) < 0))
            {
                return Answer.NotApplicable;
            }

            var fit = ask.Once("regression", keepNumber: true, compute: () =>
                Series.Align([ask.Sample, .. Regressors(ask).Select(ask.ReturnsOf)]) is [var y, .. var x]
                    ? Ols.Fit(y.Values, [.. x.Select(series => series.Values)], SampleStatistics.Lags(ask))
                    : null
            );
            return fit is null ? null : part(fit, Term(ask));
        }).Taking("lags");

    /// <summary>With <c>minus</c> it is the gap between two compounded alphas, as in Suh (2017), Table 2.</summary>
    private static Answer CompoundAlpha(Inquiry ask)
    {
        var alpha = All["alpha"].Compute(ask);
        if (alpha.Value is not { } gap || ask.Minus is null)
        {
            return alpha with { Value = SampleStatistics.Compound(ask, alpha.Value) };
        }

        double? other = Series.Align([ask.Sample, ask.SampleOf(ask.Minus), .. Regressors(ask).Select(ask.ReturnsOf)])
            is [_, var y, .. var x]
            ? Ols.Fit(y.Values, [.. x.Select(series => series.Values)])?.Coefficients[0]
            : null;
        return SampleStatistics.Compound(ask, other + gap) - SampleStatistics.Compound(ask, other);
    }

    private static TangencyPortfolio? Portfolio(Inquiry ask) =>
        ask.Once("tangency", () =>
            Tangency.LongOnly([.. Series.Align([.. Regressors(ask).Select(ask.ReturnsOf)]).Select(series => series.Values)])
        );
}
