namespace Momentum.Stages.Sorts;

/// <summary>
/// The 2x3 sort of Fama and French (1993, 2012): small and big stocks, each divided at the 30th and 70th percentiles of
/// the signal. A group is the mean of its two halves.
/// </summary>
internal sealed record SizeSort(Breakpoints Breakpoints) : Sort(Groups: 3)
{
    public const int Small = 1;
    public const int Big = 2;

    public static Part<Sort> Part { get; } =
        new(
            "size-2x3",
            "Fama and French's sort: two halves by size, and three groups at the 30th and 70th percentiles of the signal.",
            [BreakpointAssets.Key],
            keys => new SizeSort(keys.Get(BreakpointAssets.Key))
        );

    public override int ControlGroups => 2;

    public override string Describe() => $"size-2x3{BreakpointAssets.Describe(Breakpoints)}";

    public override void Check(Market market)
    {
        Requirements.MarketValues(market, "its size sort or breakpoints");
        BreakpointAssets.Check(Breakpoints, market);
    }

    public override Sorter Plan(IPlanner planner, InvestableUniverse universe) =>
        (ranked, month, _) => Form(ranked, universe.Market, month);

    public Bucket[] Form(CrossSection ranked, Market market, YearMonth month)
    {
        var sizes = market.MarketValues;
        var sized = ranked.WhereAsset(asset => double.IsFinite(sizes[asset, month]));
        var (reference, bigAbove) = BreakpointAssets.Choose(Breakpoints, sized, market, month);
        if (reference.Count < Groups)
        {
            return [];
        }

        double sizeBreak = bigAbove ?? Quantiles.At(market.AscendingValues(reference.Assets, month), [1], 2)[0];
        var buckets = new List<Bucket>();
        foreach (var group in Quantiles.Deal(sized, Quantiles.At(reference.Values, [3, 7], 10)))
        {
            var half = group with { Share = 0.5, SizeBreak = sizeBreak };
            buckets.Add(half.Where(asset => sizes[asset, month] <= sizeBreak) with { ControlGroup = Small });
            buckets.Add(half.Where(asset => sizes[asset, month] > sizeBreak) with { ControlGroup = Big });
        }

        return Quantiles.UnlessAnEndIsEmpty([.. buckets], Groups);
    }
}
