using Momentum.Numerics.Descriptive;
using Momentum.Numerics.Performance;
using Momentum.Numerics.Regression;
using Momentum.Stages.Measures;

namespace Momentum.Stages.Reporting.Page.TearSheets;

/// <summary>What a strategy earned after costs in its reported months, of which it must have some.</summary>
internal sealed class TrackRecord(StrategyResults strategy)
{
    public StrategyResults Strategy => strategy;

    /// <summary>For an account, less the risk-free return.</summary>
    public Series Net { get; } = strategy.Column("net_ret").Within(strategy.Definition.Sample);

    /// <summary>What wealth grows by, which for an account is its total return.</summary>
    public Series Growth => field ??= strategy.WithInterest(Net);

    public Series GrossGrowth => strategy.WithInterest(strategy.Returns.Within(strategy.Definition.Sample));

    public Series Turnover => strategy.Column("turnover").Within(strategy.Definition.Sample);

    /// <summary>The benchmark's counterpart of <see cref="Growth"/>, in those of the strategy's months that it has.</summary>
    public Series BenchmarkGrowth => field ??= InOwnMonths(strategy.IsAccount ? strategy.Benchmark?.Total : strategy.Benchmark?.Excess);

    /// <summary>Its counterpart of <see cref="Net"/>.</summary>
    public Series BenchmarkExcess => field ??= InOwnMonths(strategy.Benchmark?.Excess);

    public bool HasBenchmark => BenchmarkGrowth.Count > 0;

    public bool HasCost => strategy.Definition.HasCost;

    /// <summary>Follows a figure, as in "0.5% a month after costs".</summary>
    public string Costs => HasCost ? "after costs" : "with no trading cost set";

    public double Mean => Net.Values.Average();

    public double Cagr => Compounding.AnnualGrowth(Growth.Values)!.Value;

    public double? T => NeweyWest.MeanT(Net.Values, NeweyWest.DefaultLags(Net.Count));

    public double? Sharpe => Math.Sqrt(12) * Ratios.Sharpe(Net.Values);

    public double? Volatility => Math.Sqrt(12) * Moments.Deviation(Net.Values);

    public double? MaxDrawdown => Wealth.MaxDrawdown(Growth.Values);

    private Series InOwnMonths(StoredSeries? other) => other is null ? Series.Empty : Net.Select((date, _) => other.Monthly[date]);
}
