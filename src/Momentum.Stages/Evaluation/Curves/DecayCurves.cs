using Momentum.Numerics.Descriptive;
using Momentum.Stages.Evaluation.Cells;
using Momentum.Stages.Evaluation.Variables;

namespace Momentum.Stages.Evaluation.Curves;

internal static class DecayCurves
{
    private const string Introduction = "The horizontal axis is the month after formation, from 1 to `number`, which is 12 by default.";
    private const string Axis = "Months after formation";

    public static Topic<Curve> Topic { get; } = new("After formation", Introduction,
    [
        Of("ic_decay", "The statistic `rank_ic` at each horizon, which shows how fast the signal fades.", IcDecay),
        Of(
            "cumulative_event_return",
            "The sum of the statistic `event_return` up to each horizon, which shows whether a cohort's gain lasts or reverses.",
            CumulativeEventReturn
        ),
    ]);

    private static Curve Of(string word, string definition, Func<CellData, CellResult> formula) =>
        new(word, definition, formula)
        {
            NeedsKeys = CellKeys.Strategy,
            TakesKeys = CellKeys.Number,
            NeedsData = DataNeeds.Members | DataNeeds.EarlierCohorts,
            UsesVariable = false,
        };

    private static CellResult IcDecay(CellData cell)
    {
        double?[] means = Means(cell, SignalVariables.RankCorrelations);
        return CellResult.OverNumbers(means.Length, ahead => means[ahead - 1], Axis, "Mean rank correlation");
    }

    /// <summary>The curve ends at the first horizon that has no return.</summary>
    private static CellResult CumulativeEventReturn(CellData cell)
    {
        double[] means = [.. Means(cell, SignalVariables.EventReturns).TakeWhile(mean => mean is not null).OfType<double>()];
        return CellResult.OverNumbers(means.Length, ahead => means.Take(ahead).Sum(), Axis, "Sum of mean returns");
    }

    private static double?[] Means(CellData cell, Func<CellData, StrategyOrFactor, int[], Series[]> test)
    {
        var subject = cell.Inputs.Subject!;
        var byHorizon = test(cell, subject, [.. Enumerable.Range(1, cell.Inputs.Definition.MonthsAhead)]);
        return Array.ConvertAll(byHorizon, series => Moments.Mean(cell.Cut(series, subject).Values));
    }
}
