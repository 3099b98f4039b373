using Momentum.Stages.Evaluation.Cells;
using Momentum.Stages.Measures;

namespace Momentum.Stages.Evaluation.Statistics;

internal static class BenchmarkStatistics
{
    private const string Introduction =
        "These compare monthly returns with those of the strategy's [benchmark](exhibits.md#benchmarks), in the months that both have. "
        + "An account, a leg or a group is set against the benchmark's total return, and a spread against its return less the "
        + "risk-free rate.";

    public static Statistic Beta { get; } = Of(
        "benchmark_beta",
        "The slope of the return on the benchmark's, both less the risk-free rate.",
        cell => InExcess(cell).Beta
    );

    public static Topic<Statistic> Topic { get; } = new("Against a benchmark", Introduction,
    [
        Of("tracking_error", "The annual standard deviation of the return less the benchmark's.", cell => InExcess(cell).TrackingError),
        Of("information_ratio", "The annual mean of that difference, over the tracking error.", cell => InExcess(cell).InformationRatio),
        Beta,
        Of("up_capture", "The mean return in the months when the benchmark rose, over the benchmark's.", cell => AsEarned(cell).UpCapture),
        Of("down_capture", "The same ratio in the months when the benchmark fell, so less is better.", cell => AsEarned(cell).DownCapture),
    ]);

    private static Statistic Of(string word, string definition, Func<CellData, CellResult> formula) =>
        new(word, definition, cell => formula(cell.With(cell.Spec with { Log = false, LogOfMembers = false })))
        {
            NeedsKeys = CellKeys.Strategy,
            NeedsData = DataNeeds.Benchmark | DataNeeds.Dates,
            IsStoredForAccounts = true,
        };

    private static Relative InExcess(CellData cell)
    {
        var benchmark = cell.Inputs.Benchmark!;
        var excess = benchmark.Excess.Monthly;
        var total = benchmark.Total.Monthly;
        var own = cell.IsTotal ? cell.Sample.Select((date, ret) => ret - (total[date] - excess[date])) : cell.Sample;
        return new Relative(own, excess);
    }

    private static Relative AsEarned(CellData cell)
    {
        bool isAccount = cell.IsAboveCash(cell.Inputs.Subject) && !cell.Spec.Excess && cell.Inputs.Minus is null;
        var benchmark = cell.Inputs.Benchmark!;
        return new Relative(cell.Compounded, isAccount || cell.IsTotal ? benchmark.Total.Monthly : benchmark.Excess.Monthly);
    }
}
