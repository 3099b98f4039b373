using Momentum.Numerics.Regression;
using Momentum.Stages.Evaluation.Cells;

namespace Momentum.Stages.Evaluation.Statistics;

internal static class RegressionStatistics
{
    private const string Introduction =
        "The variable is regressed by least squares on a constant and the returns named in `on`, over the months that they all have. "
        + "Standard errors are Newey-West with `lags`, and ordinary without. For the alpha of one leg or group, set `excess = true`; "
        + "otherwise a note under the exhibit says that the risk-free rate is still in it.";

    public static Topic<Statistic> Topic { get; } = new("Regression", Introduction,
    [
        OfAlpha("alpha", "The intercept, which is the mean monthly return that the regressors do not explain.", Alpha),
        OfAlpha("alpha_t", "The intercept over its standard error.", cell => PartOfFit(cell, fit => fit.T[0])),
        OfAlpha(
            "compound_alpha",
            "The intercept compounded to a year, or with `minus` the gap between the two compounded intercepts (Suh, 2017, Table 2).",
            CompoundAlpha
        ),
        OfSlope(
            "beta",
            "The slope on the regressor that `term` names. Without `on` and `term` it is `benchmark_beta`.",
            (fit, index) => fit.Coefficients[index]
        ),
        OfSlope("beta_t", "The slope on the regressor that `term` names, over its standard error.", (fit, index) => fit.T[index]),
        Of("r_squared", "The share of the variance that the regressors explain.", cell => PartOfFit(cell, fit => fit.RSquared)),
        GrsTest.Statistic,
    ]);

    private static Statistic Of(string word, string definition, Func<CellData, CellResult> formula) =>
        new(word, definition, formula)
        {
            NeedsKeys = CellKeys.Strategy | CellKeys.On,
            TakesKeys = CellKeys.Lags,
            NeedsData = DataNeeds.Dates,
        };

    private static Statistic OfAlpha(string word, string definition, Func<CellData, CellResult> formula) =>
        Of(word, definition, formula) with { IsAlpha = true };

    private static Statistic OfSlope(string word, string definition, Func<OlsFit, int, double?> part) =>
        Of(word, definition, cell => Slope(cell, part)) with { NeedsKeys = CellKeys.Strategy | CellKeys.On | CellKeys.Term };

    private static CellResult Alpha(CellData cell) => PartOfFit(cell, fit => fit.Coefficients[0]);

    private static CellResult Slope(CellData cell, Func<OlsFit, int, double?> part)
    {
        int term = cell.Inputs.IndexOfTerm();
        if (term < 0)
        {
            return CellResult.NotApplicable;
        }

        // The intercept comes first.
        return PartOfFit(cell, fit => part(fit, term + 1));
    }

    private static CellResult PartOfFit(CellData cell, Func<OlsFit, double?> part)
    {
        if (cell.Inputs.Regressors.Any(regressor => regressor.Name == cell.Spec.Strategy))
        {
            return CellResult.NotApplicable;
        }

        var fit = cell.Once("regression", () => Regress(cell, cell.Sample, cell.Lags));
        return fit is null ? CellResult.Undefined : part(fit);
    }

    private static OlsFit? Regress(CellData cell, Series dependent, int? lags)
    {
        var aligned = Series.Align([dependent, .. cell.Inputs.Regressors.Select(cell.ReturnsOf)]);
        return Ols.Fit(aligned[0].Values, [.. aligned.Skip(1).Select(series => series.Values)], lags);
    }

    private static CellResult CompoundAlpha(CellData cell)
    {
        var alpha = Alpha(cell);
        if (alpha.Value is not { } gap || cell.Inputs.Minus is null)
        {
            return alpha with { Value = cell.CompoundToYear(alpha.Value) };
        }

        var subtracted = Series.Align(cell.Sample, cell.SampleOf(cell.Inputs.Minus))[1];
        double? otherAlpha = Regress(cell, subtracted, lags: null)?.Coefficients[0];
        return cell.CompoundToYear(otherAlpha + gap) - cell.CompoundToYear(otherAlpha);
    }
}
