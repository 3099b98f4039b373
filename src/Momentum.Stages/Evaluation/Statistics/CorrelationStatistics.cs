using Momentum.Numerics.Descriptive;
using Momentum.Stages.Evaluation.Cells;

namespace Momentum.Stages.Evaluation.Statistics;

internal static class CorrelationStatistics
{
    public static Topic<Statistic> Topic { get; } = new("Two series", "These use the dates that `strategy` and `versus` both have.",
    [
        OfPair("correlation", "Pearson's correlation between the two series.", (x, y) => Correlation.Pearson(x, y)),
        OfPair("rank_correlation", "Spearman's correlation, which is that between their ranks.", (x, y) => Correlation.Spearman(x, y)),
    ]);

    private static Statistic OfPair(string word, string definition, Func<double[], double[], double?> correlate) =>
        new(word, definition, cell => Correlate(cell, correlate))
        {
            NeedsKeys = CellKeys.Strategy | CellKeys.Versus,
            TakesKeys = CellKeys.Daily,
            NeedsData = DataNeeds.Dates,
        };

    private static CellResult Correlate(CellData cell, Func<double[], double[], double?> correlate)
    {
        if (cell.Spec.Strategy == cell.Spec.Versus)
        {
            return CellResult.NotApplicable;
        }

        var pair = Series.Align(cell.Sample, cell.SampleOf(cell.Inputs.Versus));
        return correlate(pair[0].Values, pair[1].Values);
    }
}
