using Momentum.Numerics.Descriptive;
using Momentum.Stages.Evaluation.Cells;

namespace Momentum.Stages.Evaluation.Statistics;

internal static class SampleStatistics
{
    /// <summary>The keys of a statistic that holds for daily and for rolling returns as well as for monthly ones.</summary>
    public const CellKeys AnyFrequency = CellKeys.Daily | CellKeys.Horizon;

    public static Statistic Mean { get; } = Stored("mean", "The average of the values.", cell => Moments.Mean(cell.Values));

    public static Topic<Statistic> Topic { get; } = new("The sample", "These describe the values as they are, and none is annualised.",
    [
        Stored("months", "The number of values, which are days with `daily`.", cell => cell.Values.Length),
        OfSpan("first_month", "The month of the first value.", span => span.From),
        OfSpan("last_month", "The month of the last value.", span => span.Through),
        Mean,
        Stored("median", "The middle value.", cell => Moments.Quantile(cell.Values, 0.5)),
        Stored("volatility", "The standard deviation, with n - 1 as the divisor.", cell => Moments.Deviation(cell.Values)),
        Stored(
            "skewness",
            "The third standardised moment, adjusted for sample size, which is negative when the left tail is the longer.",
            cell => Moments.Skewness(cell.Values)
        ),
        Stored(
            "kurtosis",
            "The fourth standardised moment, adjusted for sample size, which is 3 for a normal distribution.",
            cell => 3 + Moments.ExcessKurtosis(cell.Values)
        ),
        Stored("excess_kurtosis", "The kurtosis less 3.", cell => Moments.ExcessKurtosis(cell.Values)),
        Stored(
            "autocorrelation",
            "The correlation of each value with the one `number` places earlier, by default the one before it.",
            cell => Correlation.Autocorrelation(cell.Values, cell.Spec.Number ?? 1)
        ) with
        {
            TakesKeys = AnyFrequency | CellKeys.Number,
            NeedsData = DataNeeds.Dates,
        },
        Stored("min", "The lowest value.", cell => Moments.Quantile(cell.Values, 0)),
        Stored("max", "The highest value.", cell => Moments.Quantile(cell.Values, 1)),
        new(
            "quantile",
            "The value below which a share `level` of the values lie, interpolated linearly.",
            cell => Moments.Quantile(cell.Values, cell.Spec.Level!.Value)
        )
        {
            NeedsKeys = CellKeys.Level,
            TakesKeys = AnyFrequency,
        },
        Stored("share_positive", "The share of the values that are above zero.", cell => Share(cell.Values, value => value > 0)),
        new("root_mean_square", "The square root of the average squared value.", RootMeanSquare) { TakesKeys = AnyFrequency },
    ]);

    /// <summary>A statistic of the view <c>statistics</c> that holds at any frequency.</summary>
    public static Statistic Stored(string word, string definition, Func<CellData, CellResult> formula) =>
        new(word, definition, formula) { TakesKeys = AnyFrequency, IsStored = true };

    /// <summary>Null if there are no values.</summary>
    public static double? Share(double[] values, Func<double, bool> counts) =>
        values.Length == 0 ? null : (double)values.Count(counts) / values.Length;

    private static Statistic OfSpan(string word, string definition, Func<MonthRange, YearMonth> end) =>
        new(word, definition, cell => cell.Sample.Count == 0 ? CellResult.Undefined : CellResult.OfText($"{end(cell.Sample.Span)}"))
        {
            TakesKeys = AnyFrequency,
            NeedsData = DataNeeds.Dates,
        };

    private static CellResult RootMeanSquare(CellData cell) =>
        cell.Values.Length == 0 ? CellResult.Undefined : Math.Sqrt(cell.Values.Average(value => value * value));
}
