using Momentum.Readers.Cells;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

internal sealed class CompustatLinksFormat : FileFormat
{
    public override string? Word => null;

    public override string Description => "The table that links Compustat's firms to CRSP's securities.";

    public override bool Recognises(SheetSample sample) => sample.TopRows.Exists(IsHeader);

    public override IReadOnlyList<SheetPart> Read(SheetSample sample) => [new LinkTable(KeyedTable.Find(sample, IsHeader)!)];

    private static bool IsHeader(Header header) =>
        header.Has("gvkey") && header.Has("lpermno", "permno") && header.Has("linkdt") && !header.Has("datadate");
}

internal sealed record Link(string Firm, string Permno, DateOnly From, DateOnly? Through, bool IsPrimary)
{
    public bool Covers(DateOnly date) => From <= date && (Through is null || date <= Through);
}

internal sealed record LinkTable(KeyedTable Table) : SheetPart(Table.Sheet, "Compustat's links")
{
    /// <summary>Spreadsheets strip the leading zeros of a GVKEY, and data frames add .0 to a PERMNO.</summary>
    public static string Identifier(string text) => (text.EndsWith(".0", StringComparison.Ordinal) ? text[..^2] : text).TrimStart('0');

    public static Predicate<Row> IsValidLink(Header header)
    {
        var isResearched = KeyedTable.Holds(header, "linktype", "LC", "LU");
        var isMain = KeyedTable.Holds(header, "linkprim", "P", "C");
        return row => isResearched(row) && isMain(row);
    }

    public List<Link> Read(List<RejectedRow> rejects)
    {
        var header = Table.Header;
        int firm = header.Find("gvkey")!.Value;
        int permno = header.Find("lpermno", "permno")!.Value;
        int from = header.Find("linkdt")!.Value;
        int? through = header.Find("linkenddt");
        var isValid = IsValidLink(header);
        var isPrimary = KeyedTable.Holds(header, "linkprim", "P");
        Table.LearnNotation([from, through], []);
        return Table.Read(rejects, row =>
        {
            if (!isValid(row) || NumberText.IsMissing(row[permno]))
            {
                return null;
            }

            var start = row[from] == "B" ? DateOnly.MinValue : Table.Date(row, from);
            return new Link(Identifier(row[firm]), Identifier(row[permno]), start, Table.End(row, through), isPrimary(row));
        });
    }
}
