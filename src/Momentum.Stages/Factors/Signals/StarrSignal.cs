using Momentum.Numerics.Weights;

namespace Momentum.Stages.Factors.Signals;

/// <summary>The stable tail-adjusted return ratio. The papers' STARR(95%) has a tail of 0.05.</summary>
internal sealed record StarrSignal(DailyWindow Window, double Tail) : RewardRiskSignal(Part.Word, Window), IOptimisable
{
    public static Part<Signal> Part { get; } =
        new(
            "starr",
            "The mean daily return over the mean loss of the worst days. Rachev et al. (2007).",
            [FormationKey, SkipKey, TailKey, ModelKey, NumeratorKey],
            keys => new StarrSignal(ReadWindow(keys), keys.Get(TailKey)) { RewardsWindowMean = ReadNumerator(keys) }
        );

    public override double[] Tails() => [Tail];

    public override double Value(WindowMeasures window) => Ratio(Reward(window), window.ExpectedLoss(Tail));

    public double[] Optimise(double[][] returns, Goal goal) => OptimalWeights.Starr(returns, Tail, goal);

    protected override string DescribeMeasure() => $"STARR at tail {Tail}";
}
