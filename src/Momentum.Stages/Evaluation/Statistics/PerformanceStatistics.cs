using Momentum.Numerics.Descriptive;
using Momentum.Numerics.Performance;
using Momentum.Numerics.Regression;
using Momentum.Stages.Evaluation.Cells;

namespace Momentum.Stages.Evaluation.Statistics;

internal static class PerformanceStatistics
{
    private const string Introduction =
        "A year has 12 months, 252 days (365 in a market that trades every day), or 12 / `horizon` rolling returns. "
        + "A long-short return is already an excess return, so the risk-free rate comes off only with `excess`. "
        + "An account's `ret` has it off already, and `excess` leaves that as it is.";

    public static Statistic Sharpe { get; } = SampleStatistics.Stored(
        "sharpe",
        "The mean over the standard deviation, times the square root of the number of returns in a year.",
        cell => Math.Sqrt(cell.PeriodsPerYear) * Ratios.Sharpe(cell.Values)
    );

    public static Statistic T { get; } = new(
        "t",
        "The mean over its Newey-West standard error, which allows for autocorrelation up to `lags`, by default floor(4 (n / 100)^(2/9)).",
        cell => NeweyWest.MeanT(cell.Values, cell.Lags ?? NeweyWest.DefaultLags(cell.Values.Length))
    )
    {
        TakesKeys = CellKeys.Daily | CellKeys.Lags,
        NeedsData = DataNeeds.Dates,
        IsStored = true,
    };

    public static Topic<Statistic> Topic { get; } = new("Performance", Introduction,
    [
        SampleStatistics.Stored(
            "annual_mean",
            "The mean times the number of returns in a year.",
            cell => cell.PeriodsPerYear * Moments.Mean(cell.Values)
        ),
        SampleStatistics.Stored(
            "annual_volatility",
            "The standard deviation times the square root of the number of returns in a year.",
            cell => Math.Sqrt(cell.PeriodsPerYear) * Moments.Deviation(cell.Values)
        ),
        Sharpe,
        new("period_sharpe", "The mean over the standard deviation, not annualised.", cell => Ratios.Sharpe(cell.Values))
        {
            TakesKeys = SampleStatistics.AnyFrequency,
        },
        SampleStatistics.Stored(
            "sortino",
            "The mean over the root mean square of the losses, with gains counted as zero, annualised as the Sharpe ratio is.",
            cell => Math.Sqrt(cell.PeriodsPerYear) * Ratios.Sortino(cell.Values, 0)
        ),
        T,
        new("t_plain", "The mean over its ordinary standard error, which takes the returns as independent.", cell => PlainT(cell.Values))
        {
            TakesKeys = CellKeys.Daily,
            IsStored = true,
        },
        new(
            "max_drawdown",
            "The largest fall of compounded wealth from an earlier peak, as a number from -1 to 0. An account's is on its total return.",
            cell => Wealth.MaxDrawdown(cell.Compounded.Values)
        )
        {
            TakesKeys = CellKeys.Daily,
            NeedsData = DataNeeds.Dates,
            IsStored = true,
        },
        new(
            "break_even_cost",
            "The round-trip cost at which the mean stops being significant at `level` (Hanauer and Windmüller, 2019, equation 12).",
            BreakEven
        )
        {
            NeedsKeys = CellKeys.Strategy | CellKeys.Level,
            NeedsData = DataNeeds.Holdings | DataNeeds.Dates,
        },
    ]);

    private static double? PlainT(double[] values) => Math.Sqrt(values.Length) * Ratios.Sharpe(values);

    private static CellResult BreakEven(CellData cell)
    {
        var aligned = Series.Align(cell.Sample, cell.Strategy.Column("turnover"));
        double[] returns = aligned[0].Values;
        double[] turnover = aligned[1].Values;
        if (PlainT(returns) is not { } t)
        {
            return CellResult.Undefined;
        }

        return BreakEvenCost.RoundTrip(returns.Average(), t, turnover.Average(), cell.Spec.Level!.Value);
    }
}
