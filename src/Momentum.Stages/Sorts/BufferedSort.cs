namespace Momentum.Stages.Sorts;

/// <summary>
/// Assets enter a leg from its end group, and stay while they are in the <c>Keep</c> groups nearest that end: Novy-Marx
/// and Velikov (2016). Those that stay count as members of the end group.
/// </summary>
internal sealed record BufferedSort(Sort Inner, int Keep, bool IsLongOnly) : NestedSort(Inner)
{
    public static readonly Key<Studies.Toml.Node?> Key = Keys.Optional(
        "keep",
        "a rank, or a number of groups",
        "Trades less, by keeping a holding until it falls below this rank (with `top`) or out of this many groups at its end.",
        node => node
    );

    public override bool CarriesHoldings => true;

    public override string Describe() => $"{Inner.Describe()}, kept within {Words.Count(Keep, "group")}";

    public override Sorter Plan(IPlanner planner, InvestableUniverse universe)
    {
        var inner = Inner.Plan(planner, universe);
        return (ranked, month, previous) =>
        {
            var buckets = inner(ranked, month);
            if (buckets.Length > 0 && previous is not null)
            {
                Retain(buckets, Groups - 1, Enumerable.Range(Groups - Keep, Keep - 1), previous);
                Retain(buckets, 0, IsLongOnly ? [] : Enumerable.Range(1, Keep - 1), previous);
            }

            return buckets;
        };
    }

    private static void Retain(Bucket[] buckets, int end, IEnumerable<int> nearby, Cohort previous)
    {
        var held = previous.Groups[end].Assets.ToHashSet();
        var members = buckets[end].Assets.ToList();
        foreach (int group in nearby)
        {
            members.AddRange(buckets[group].Assets.Where(held.Contains));
            buckets[group] = buckets[group].Where(asset => !held.Contains(asset));
        }

        buckets[end] = buckets[end] with { Assets = [.. members.Order()] };
    }
}
