namespace Momentum.Stages.Sorts;

/// <summary>
/// Every ranked asset takes part, on the side that its own signal gives it: Moskowitz, Ooi and Pedersen (2012). They all
/// start in the upper group, and the hurdle moves those that are not above it to the lower one.
/// </summary>
internal sealed record TimeSeriesSort() : Sort(Groups: 2)
{
    public static Part<Sort> Part { get; } =
        new(
            "time-series",
            "Buys each asset whose own signal is above `above`, and sells the others short or holds cash for them. "
                + "Moskowitz, Ooi and Pedersen (2012).",
            [],
            _ => new TimeSeriesSort()
        );

    public override int FewestAssets => 1;

    public override bool IsTimeSeries => true;

    public override string Describe() => "time series";

    public override Sorter Plan(IPlanner planner, InvestableUniverse universe) =>
        (ranked, _, _) => ranked.Count == 0 ? [] : [new Bucket(1, ranked.Assets)];
}
