namespace Momentum.Stages.Factors.Signals;

/// <summary>Stores a signal that is a function of an asset's monthly returns in the window, all of which must exist.</summary>
internal sealed class WindowSignalTask(Signal signal, Market market, Func<ReadOnlySpan<double>, double> formula)
    : SignalTask(StageName.Factors, "signal", Labels.Of(signal.Label(), market.Name), market)
{
    public override IEnumerable<Input> Reads => Market.Inputs;

    protected override string Recipe => $"{signal}";

    public static WindowSignalTask Plan(IPlanner planner, Signal signal, Market market, Func<ReadOnlySpan<double>, double> formula) =>
        planner.Once((signal, market), () => new WindowSignalTask(signal, market, formula));

    public override void Build(TaskContext context) =>
        ForEach(
            context,
            Stale(context, Market.Returns.Months),
            month => CrossSection.Of(Market.Alive(month - signal.Skip), asset => Value(asset, month)),
            (month, section) => Write(context, month, section)
        );

    private double Value(int asset, YearMonth month)
    {
        Span<double> returns = stackalloc double[signal.Formation];
        return Market.Returns.TryFill(returns, asset, month - signal.Skip) ? CrossSection.Round(formula(returns)) : double.NaN;
    }
}
