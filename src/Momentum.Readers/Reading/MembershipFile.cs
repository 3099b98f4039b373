using Momentum.Readers.Cells;

namespace Momentum.Readers.Reading;

internal sealed record Spell(string Asset, DateOnly Start, DateOnly? End);

/// <summary>A table of asset, start and end; a blank end means still a member.</summary>
internal static class MembershipFile
{
    private static readonly string[] Starts = ["start", "startdate", "from", "added", "mbrstartdt"];
    private static readonly string[] Ends = ["end", "enddate", "ending", "to", "thru", "through", "removed", "mbrenddt"];

    public static bool Matches(Header header) =>
        header.Has(Field.Asset) && header.Has(Starts) && header.Has(Ends) && !header.Has(Field.Date);

    public static List<Spell> Read(KeyedTable table, Source source, Warn warn)
    {
        var (asset, start, end) = (table.Header.Find(Field.Asset)!.Value, table.Header.Find(Starts)!.Value, table.Header.Find(Ends));
        var notation = table.Notation(source, [start, end], [], warn);
        return table.Read(source, [], row =>
            new Spell(row[asset], table.Date(row, start, notation), table.End(row, end, notation)) is var spell
            && !(spell.End < spell.Start)
                ? spell
                : throw table.Unreadable(row, "the membership ends before it starts")
        );
    }
}
