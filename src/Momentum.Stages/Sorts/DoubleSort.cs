namespace Momentum.Stages.Sorts;

/// <summary>
/// Divides each group into cells by a second signal, the control. A group is the plain mean of its cells, and if one at
/// either end is empty, no cohort forms.
/// </summary>
/// <param name="Inner">The sort on the signal.</param>
/// <param name="Control">The second signal.</param>
/// <param name="ByControl">The sort on it.</param>
/// <param name="IsIndependent">Whether the signal is sorted over all assets, and not inside each group of the control.</param>
internal sealed record DoubleSort(Sort Inner, Signal Control, QuantileSort ByControl, bool IsIndependent) : NestedSort(Inner)
{
    public static readonly Key<Studies.Toml.Node?> Key = Keys.Optional(
        "control",
        "a signal",
        "A second signal, for a double sort.",
        node => node
    );

    public static readonly Key<int> GroupsKey = Keys.Whole("control_groups", 3, 2, 100, "The number of groups on the control.");

    public static readonly Key<bool> KindKey = Keys.Either(
        "control_sort",
        "dependent",
        "independent",
        "Whether the signal is sorted inside each group of the control, or over all assets."
    );

    public override int ControlGroups => ByControl.Groups;

    public override int FewestAssets => IsIndependent ? Math.Max(Inner.FewestAssets, ControlGroups) : Inner.FewestAssets * ControlGroups;

    public static DoubleSort Read(KeyReader keys, Sort inner, Signal control)
    {
        if (inner.ControlGroups > 0)
        {
            throw keys.Error(Key, "size-2x3 is a double sort already, with size as its control. Remove control, or use sort = \"single\".");
        }

        return new DoubleSort(inner, control, new QuantileSort(keys.Get(GroupsKey), keys.Get(BreakpointAssets.Key)), keys.Get(KindKey));
    }

    public override string Describe()
    {
        string kind = IsIndependent ? "independently of" : "inside each of";
        return $"{Inner.Describe()}, {kind} {ByControl.Describe()} on {Control.Label()}";
    }

    public override IEnumerable<Signal> OtherSignals() => Inner.OtherSignals().Append(Control);

    public override void Check(Market market)
    {
        Inner.Check(market);
        ByControl.Check(market);
    }

    public override Sorter Plan(IPlanner planner, InvestableUniverse universe)
    {
        var inner = Inner.Plan(planner, universe);
        var control = planner.Signal(Control, universe);
        return (ranked, month, previous) =>
        {
            var byControl = ranked with { Values = Array.ConvertAll(ranked.Assets, control.At(month).Find) };
            var whole = IsIndependent ? inner(ranked, month, previous) : null;
            var cells = new List<Bucket>();
            foreach (var part in ByControl.Form(byControl, universe.Market, month))
            {
                var members = part.Assets.ToHashSet();
                var own = whole is null ? inner(ranked.WhereAsset(members.Contains), month, previous) : Among(whole, members);
                if (own.Length == 0)
                {
                    return [];
                }

                cells.AddRange(own.Select(cell => cell with { ControlGroup = part.Group + 1, Share = cell.Share / ControlGroups }));
            }

            return [.. cells];
        };
    }

    private Bucket[] Among(Bucket[] whole, HashSet<int> members)
    {
        var cells = whole.Where(bucket => bucket.Assets.Length > 0).Select(bucket => bucket.Where(members.Contains));
        return Quantiles.UnlessAnEndIsEmpty([.. cells], Groups);
    }
}
