using Momentum.Numerics.Regression;

namespace Momentum.Stages.Evaluation.Measures;

/// <summary>The VAR(1) of the partial moments and the four conditions: Gao, Leung and Satchell (2017), Tables 3, 7 and 8.</summary>
internal static class MomentStatistics
{
    private const Need OfSwitch = Need.Strategy | Need.Scaled | Need.Number;

    private static readonly string[] Terms = ["constant", "upper_moment", "lower_moment"],
        Conditions = ["1", "2", "3", "4"];

    public static Dictionary<string, Measure> All { get; } =
        new()
        {
            ["var_coefficient"] = OfEquation((fit, term) => fit.Coefficients[term], Terms),
            ["var_t"] = OfEquation((fit, term) => fit.T[term], Terms),
            ["var_t_plain"] = new Measure(Need.Moments, ask => PlainT(ask), Terms).Taking("variable"),
            ["var_r_squared"] = OfEquation((fit, _) => fit.AdjustedRSquared),
            ["var_root"] = new(Need.Moments, ask => System(ask)?.RootModuli[0]),
            ["var_stationary"] = new(Need.Moments, ask =>
                System(ask) is { } fit ? new Answer { Text = fit.IsStationary ? "yes" : "no" } : new Answer()
            ),
            ["condition_months"] = new(OfSwitch, ask => History(ask).Values.Count(condition => condition == ask.Question.Number)),
            ["condition_share"] = new(OfSwitch, ask =>
                History(ask) is { Count: > 0 } months ? months.Values.Average(condition => condition == ask.Question.Number ? 1 : 0) : null
            ),
            ["condition_expected"] = new(OfSwitch, ask => Expected(ask)),
            ["transitions"] = new(OfSwitch, ask => Successors(ask).Count(next => $"{next}" == ask.Question.Term), Conditions),
            ["transition_share"] = new(
                OfSwitch,
                ask =>
                    Successors(ask) is { Count: > 0 } all
                        ? all.Average(next => $"{next}" == ask.Question.Term ? 1 : 0)
                        : Answer.NotApplicable,
                Conditions
            ),
        };

    private static OlsFit[]? Equations(Inquiry ask) =>
        ask.Moments!.Autoregression(
            ask.Question.Months,
            SampleStatistics.Lags(ask) ?? NeweyWest.DefaultLags(ask.Moments.Upper.Monthly.Within(ask.Question.Months).Count)
        );

    private static double? PlainT(Inquiry ask) =>
        ask.Moments!.Autoregression(ask.Question.Months)?[Equation(ask)].T[Array.IndexOf(Terms, ask.Question.Term)];

    private static int Equation(Inquiry ask) => ask.Question.Variable == "lower_moment" ? 1 : 0;

    private static Measure OfEquation(Func<OlsFit, int, double?> part, string[]? terms = null) =>
        new Measure(
            Need.Moments,
            ask =>
                Equations(ask)?[Equation(ask)] is { } fit
                    ? part(fit, Array.IndexOf(Terms, ask.Question.Term))
                    : null,
            terms
        ).Taking("variable", "lags");

    private static VarFit? System(Inquiry ask) =>
        VectorAutoregression.Fit([
            ask.Moments!.Upper.Monthly.Within(ask.Question.Months).Values,
            ask.Moments.Lower.Monthly.Within(ask.Question.Months).Values,
        ]);

    /// <summary>The condition that decided each month earned.</summary>
    private static Markets.Series History(Inquiry ask) =>
        ask.Strategy.Weights("condition").Within(ask.MonthsOf(ask.Subject).Within(ask.Strategy.Returns.Span));

    private static List<int> Successors(Inquiry ask)
    {
        var history = History(ask);
        return
        [
            .. history
                .Months.Where(month => history[month] == ask.Question.Number)
                .Select(month => (int?)ask.Strategy.Weights("condition")[month + 1])
                .OfType<int>(),
        ];
    }

    /// <summary>The share that the bounds' percentiles would give if the two moments were independent.</summary>
    private static double? Expected(Inquiry ask) =>
        ask.Strategy.Recipes[^1] is OverlayRecipe { Overlay: IHasConditions overlay }
            ? overlay.ExpectedShare(ask.Question.Number!.Value)
            : null;
}
