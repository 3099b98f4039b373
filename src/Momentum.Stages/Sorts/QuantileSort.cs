namespace Momentum.Stages.Sorts;

/// <summary>Groups of equal number, by the signal's quantiles: Jegadeesh and Titman (1993).</summary>
internal sealed record QuantileSort(int Groups, Breakpoints Breakpoints) : Sort(Groups)
{
    private static readonly Key<int> GroupsKey = Keys.Whole("groups", 10, 2, 1000, "The number of groups.");

    public static Part<Sort> Part { get; } =
        new(
            "single",
            "Divides the assets into groups of equal number, buys the top one and sells the bottom one.",
            [GroupsKey, BreakpointAssets.Key, TopSort.Key, BufferedSort.Key],
            Read
        );

    public override string Describe() => $"{Groups} groups{BreakpointAssets.Describe(Breakpoints)}";

    public override void Check(Market market) => BreakpointAssets.Check(Breakpoints, market);

    public override Sorter Plan(IPlanner planner, InvestableUniverse universe) =>
        (ranked, month, _) => Form(ranked, universe.Market, month);

    public Bucket[] Form(CrossSection ranked, Market market, YearMonth month)
    {
        var reference = BreakpointAssets.Choose(Breakpoints, ranked, market, month).Assets;
        if (reference.Count < Groups)
        {
            return [];
        }

        return Quantiles.UnlessAnEndIsEmpty(Quantiles.Deal(ranked, Quantiles.EqualCuts(reference, Groups)), Groups);
    }

    private static Sort Read(KeyReader keys)
    {
        if (keys.Get(TopSort.Key) is not null)
        {
            return TopSort.Read(keys);
        }

        var sort = new QuantileSort(keys.Get(GroupsKey), keys.Get(BreakpointAssets.Key));
        if (keys.Get(BufferedSort.Key) is { } keep)
        {
            return new BufferedSort(sort, keep.Whole(1, sort.Groups - 1), keys.Get(SortRecipe.LegsKey));
        }

        return sort;
    }
}
