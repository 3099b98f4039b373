namespace Momentum.Stages.Sorts;

/// <summary>A sort that divides the assets in some way of its own, and leaves the groups to another.</summary>
internal abstract record NestedSort(Sort Inner) : Sort(Inner.Groups)
{
    public override int FewestAssets => Inner.FewestAssets;

    public override string SizeKey => Inner.SizeKey;

    public override int ControlGroups => Inner.ControlGroups;

    public override bool CarriesHoldings => Inner.CarriesHoldings;

    public override bool IsTimeSeries => Inner.IsTimeSeries;

    public override IEnumerable<Signal> OtherSignals() => Inner.OtherSignals();

    public override void Check(Market market) => Inner.Check(market);
}
