namespace Momentum.Stages.Factors;

/// <summary>Stores one of a window's reward-risk measures.</summary>
internal sealed class RewardRiskSignalTask : SignalTask
{
    private readonly Signal signal;
    private readonly RewardRiskMeasures measures;

    public RewardRiskSignalTask(Signal signal, RewardRiskMeasures measures)
        : base(StageName.Factors, "signal", Labels.Of(signal, measures.Market.Name), measures.Market)
    {
        (this.signal, this.measures) = (signal, measures);
        measures.Add(signal);
    }

    public override IEnumerable<Input> Reads => measures.Inputs;

    protected override string Recipe => $"{signal}, {measures}";

    public override void Require(MonthRange months)
    {
        base.Require(months);
        measures.Fits?.Require(Shift(months, -signal.Skip));
    }

    public override void Build(TaskContext context) =>
        ForEach(
            context,
            Stale(context, Market.Returns.Months),
            month => measures.Of(signal, month),
            (month, section) => Write(context, month, section)
        );
}
