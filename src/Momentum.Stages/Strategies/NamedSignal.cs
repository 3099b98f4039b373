namespace Momentum.Stages.Strategies;

/// <summary>Stands for the signal of a name, for a part that always needs the same one.</summary>
internal sealed record NamedSignal(string Name) : Signal(Formation: 1, Skip: 0)
{
    public override string Label() => Name;

    public override string Describe() => Name;

    public override ISignalValues Plan(IPlanner planner, InvestableUniverse universe) =>
        planner.Signal(planner.SignalNamed(Name), universe);
}
