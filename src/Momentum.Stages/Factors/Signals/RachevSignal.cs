using Momentum.Numerics.Weights;

namespace Momentum.Stages.Factors.Signals;

/// <summary>Expected tail gain over expected tail loss. Choi's R(50%, 95%) has tails of 0.5 and 0.05.</summary>
internal sealed record RachevSignal(DailyWindow Window, double GainTail, double Tail) : RewardRiskSignal(Part.Word, Window), IOptimisable
{
    private static readonly Key<double> GainTailKey = Keys.Positive(
        "gain_tail",
        0.05,
        1,
        "The share of days, the best ones, whose mean gain is the reward."
    );

    public static Part<Signal> Part { get; } =
        new(
            "rachev",
            "The mean gain of the best days over the mean loss of the worst. Rachev et al. (2007).",
            [FormationKey, SkipKey, GainTailKey, TailKey, ModelKey],
            keys => new RachevSignal(ReadWindow(keys), keys.Get(GainTailKey), keys.Get(TailKey))
        );

    public override double[] Tails() => [GainTail, Tail];

    public override double Value(WindowMeasures window) => Ratio(window.ExpectedGain(GainTail), window.ExpectedLoss(Tail));

    public double[] Optimise(double[][] returns, Goal goal) => OptimalWeights.Rachev(returns, GainTail, Tail, goal);

    protected override string DescribeMeasure() => $"Rachev ratio at tails {GainTail} and {Tail}";
}
