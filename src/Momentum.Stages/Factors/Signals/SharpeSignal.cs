using Momentum.Numerics.Weights;

namespace Momentum.Stages.Factors.Signals;

/// <summary>The mean over the sample deviation.</summary>
internal sealed record SharpeSignal(DailyWindow Window) : RewardRiskSignal(Part.Word, Window), IOptimisable
{
    public static Part<Signal> Part { get; } =
        new(
            "sharpe",
            "The mean daily return over its deviation. Rachev et al. (2007).",
            [FormationKey, SkipKey, ModelKey, NumeratorKey],
            keys => new SharpeSignal(ReadWindow(keys)) { RewardsWindowMean = ReadNumerator(keys) }
        );

    public override double Value(WindowMeasures window) => Ratio(Reward(window), window.Deviation);

    public double[] Optimise(double[][] returns, Goal goal) => OptimalWeights.Sharpe(returns, goal);

    protected override string DescribeMeasure() => "Sharpe ratio";
}
