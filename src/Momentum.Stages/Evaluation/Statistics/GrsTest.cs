using Momentum.Numerics.Regression;
using Momentum.Stages.Evaluation.Cells;
using Momentum.Stages.Measures;

namespace Momentum.Stages.Evaluation.Statistics;

/// <summary>Gibbons, Ross and Shanken (1989): (T-N-K)/N a' inv(S) a / (1 + m' inv(V) m), where S and V divide by T.</summary>
internal static class GrsTest
{
    public static Statistic Statistic { get; } = new(
        "grs",
        "The F-test of Gibbons, Ross and Shanken (1989) that the alphas of all the sort's groups are zero, on their returns less the "
            + "risk-free rate in the months that have them all.",
        Compute
    )
    {
        NeedsKeys = CellKeys.Strategy | CellKeys.On,
        Terms = ["statistic", "p"],
        NeedsData = DataNeeds.Holdings | DataNeeds.RiskFree,
        UsesVariable = false,
    };

    /// <summary>Null if the months are too few, or if some mix of the portfolios or factors does not vary.</summary>
    public static (double Statistic, double P)? Of(double[][] portfolios, double[][] factors)
    {
        int months = portfolios[0].Length;
        int freedom = months - portfolios.Length - factors.Length;
        var fits = portfolios.Select(returns => Ols.Fit(returns, factors)).OfType<OlsFit>().ToList();
        if (freedom < 1 || fits.Count < portfolios.Length || fits.Exists(fit => fit.T[0] is null))
        {
            return null;
        }

        double? ofAlphas = SquaredSharpe([.. fits.Select(fit => fit.Coefficients[0])], [.. fits.Select(fit => fit.Residuals)]);
        double? ofFactors = SquaredSharpe([.. factors.Select(factor => factor.Average())], [.. factors.Select(NormalEquations.Centred)]);
        if ((double)freedom / portfolios.Length * ofAlphas / (1 + ofFactors) is not { } statistic)
        {
            return null;
        }

        // The upper tail itself, since one less the distribution function would lose a small p.
        double share = freedom / (freedom + (portfolios.Length * statistic));
        double p = MathNet.Numerics.SpecialFunctions.BetaRegularized(freedom / 2.0, portfolios.Length / 2.0, share);
        return (statistic, p);
    }

    private static double? SquaredSharpe(double[] means, double[][] deviations) =>
        NormalEquations.Solve(deviations, means) is { } weights ? deviations[0].Length * NormalEquations.Dot(weights, means) : null;

    private static CellResult Compute(CellData cell)
    {
        var test = cell.OnceForAllNumbers("grs", () => OfGroups(cell));
        return cell.Spec.Term == "p" ? test?.P : test?.Statistic;
    }

    private static (double Statistic, double P)? OfGroups(CellData cell)
    {
        var riskFree = cell.Inputs.RiskFree;
        Series Excess(int group) =>
            cell.Cut(cell.Strategy.Group(group), cell.Inputs.Subject).Select((date, ret) => ret - riskFree.In(YearMonth.Of(date)));

        int groups = cell.Strategy.Portfolio!.Cohorts.Sort.Groups;
        var aligned = Series.Align([.. Enumerable.Range(1, groups).Select(Excess), .. cell.Inputs.Regressors.Select(cell.ReturnsOf)]);
        double[][] columns = Array.ConvertAll(aligned, series => series.Values);
        return Of(columns[..groups], columns[groups..]);
    }
}
