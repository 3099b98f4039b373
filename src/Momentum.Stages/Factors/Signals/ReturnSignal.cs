namespace Momentum.Stages.Factors.Signals;

/// <summary>The compounded return of months f-s-J+1 to f-s, all of which must exist: Jegadeesh and Titman (1993).</summary>
internal sealed record ReturnSignal(int Formation, int Skip) : Signal(Formation, Skip)
{
    public static Part<Signal> Part { get; } =
        new(
            "return",
            "The compounded return. Jegadeesh and Titman (1993).",
            [FormationKey, SkipKey],
            keys => new ReturnSignal(keys.Get(FormationKey), keys.Get(SkipKey))
        );

    public override bool IsReturn => true;

    public override string Label() => $"return {Formation}-{Skip}";

    public override string Describe() => DescribeWindow("return");

    public override ISignalValues Plan(IPlanner planner, InvestableUniverse universe) => new Values(this, universe.Market);

    /// <summary>Storing it would cost many times what computing it does, so it is no task.</summary>
    private sealed class Values(ReturnSignal signal, Market market) : ISignalValues
    {
        public string Label => Labels.Of(signal.Label(), market.Name);

        public Market Market => market;

        public IEnumerable<Input> Inputs => market.Inputs;

        public SignalOrigin Origin => new(Task: null, signal.Formation, signal.Skip);

        public CrossSection At(YearMonth month) => Among(market.Alive(month - signal.Skip), month);

        public CrossSection Among(int[] assets, YearMonth month) =>
            market.Returns.Compounded(assets, month - signal.Skip, signal.Formation);

        public void Require(MonthRange months) { }
    }
}
