using Momentum.Readers.Cells;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

internal sealed class MembershipFormat : FileFormat
{
    public override string? Word => null;

    public override string Description => "Index membership, as a row for each asset, start and end.";

    public override bool Recognises(SheetSample sample) => sample.TopRows.Exists(MembershipTable.IsHeader);

    public override IReadOnlyList<SheetPart> Read(SheetSample sample) => [MembershipTable.Of(sample)];
}

/// <summary>A null end means still a member.</summary>
internal sealed record Spell(string Asset, DateOnly Start, DateOnly? End);

internal sealed record MembershipTable(KeyedTable Table) : SheetPart(Table.Sheet, "index membership")
{
    private static readonly string[] Starts = ["start", "startdate", "from", "added", "mbrstartdt"];
    private static readonly string[] Ends = ["end", "enddate", "ending", "to", "thru", "through", "removed", "mbrenddt"];

    public static bool IsHeader(Header header) =>
        header.Has(Field.Asset) && header.Has(Starts) && header.Has(Ends) && !header.Has(Field.Date);

    public static MembershipTable Of(SheetSample sample)
    {
        var table = KeyedTable.Find(sample, IsHeader)
            ?? throw new InputException(sample.Sheet.Name, "a membership table needs the columns asset, start and end. Rename its columns.");
        return new MembershipTable(table);
    }

    public List<Spell> Read()
    {
        int asset = Table.Header.Find(Field.Asset)!.Value;
        int start = Table.Header.Find(Starts)!.Value;
        int? end = Table.Header.Find(Ends);
        Table.LearnNotation([start, end], []);
        return Table.Read([], row =>
        {
            var spell = new Spell(AssetNames.Tidy(row[asset]), Table.Date(row, start), Table.End(row, end));
            if (spell.End < spell.Start)
            {
                throw Table.Unreadable(row, "the membership ends before it starts");
            }

            return spell;
        });
    }
}
