namespace Momentum.Stages.Factors.Signals;

/// <summary>Minus the conditional value at risk.</summary>
internal sealed record CvarSignal(DailyWindow Window, double Tail) : RewardRiskSignal(Part.Word, Window)
{
    public static Part<Signal> Part { get; } =
        new(
            "cvar",
            "The mean return of the worst days, so that the safest assets win. Choi, Kim and Mitov (2015).",
            [FormationKey, SkipKey, TailKey, ModelKey],
            keys => new CvarSignal(ReadWindow(keys), keys.Get(TailKey))
        );

    public override double[] Tails() => [Tail];

    public override double Value(WindowMeasures window) => -window.ExpectedLoss(Tail);

    protected override string DescribeMeasure() => $"CVaR at tail {Tail}";
}
