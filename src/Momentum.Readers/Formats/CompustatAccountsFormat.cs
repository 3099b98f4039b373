using Momentum.Readers.Cells;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

internal sealed class CompustatAccountsFormat : FileFormat
{
    public override string? Word => null;

    public override string Description => "Compustat's annual accounts.";

    public override bool Recognises(SheetSample sample) => sample.TopRows.Exists(IsHeader);

    public override IReadOnlyList<SheetPart> Read(SheetSample sample) => [new AccountsTable(KeyedTable.Find(sample, IsHeader)!)];

    private static bool IsHeader(Header header) => header.Has("gvkey") && header.Has("datadate");
}

/// <summary>One fiscal year of a firm, by the definitions of Fama and French (2015).</summary>
internal sealed record FiscalYear(string Firm, DateOnly End, double? BookEquity, double? Profitability, double? Assets, string? Security)
{
    public double? Investment { get; init; }
}

internal sealed record AccountsTable(KeyedTable Table) : SheetPart(Table.Sheet, "Compustat")
{
    private static readonly string[] Items =
        ["seq", "ceq", "pstk", "at", "lt", "txditc", "txdb", "itcb", "pstkrv", "pstkl", "revt", "cogs", "xsga", "xint"];

    public List<FiscalYear> Read(List<RejectedRow> rejects)
    {
        var header = Table.Header;
        var columns = Items.ToDictionary(item => item, item => header.Find(item));
        int firm = header.Find("gvkey")!.Value;
        int date = header.Find("datadate")!.Value;
        int? permno = header.Find("lpermno", "permno");
        Predicate<Row>[] filters =
        [
            LinkTable.Holds(header, "indfmt", "INDL"),
            LinkTable.Holds(header, "datafmt", "STD"),
            LinkTable.Holds(header, "consol", "C"),
            LinkTable.IsValidLink(header),
        ];
        Table.LearnNotation([date], [.. columns.Values]);
        return Table.Read(rejects, row =>
        {
            if (!filters.All(passes => passes(row)))
            {
                return null;
            }

            double? Item(string name) => Table.Number(row, columns[name]);
            double? book = BookEquity(Item);
            double? profit = Profit(Item);
            double? profitability = book > 0 ? profit / book : null;
            string? security = permno is { } column && !NumberText.IsMissing(row[column]) ? LinkTable.Identifier(row[column]) : null;
            return new FiscalYear(LinkTable.Identifier(row[firm]), Table.Date(row, date), book, profitability, Item("at"), security);
        });
    }

    private static double? BookEquity(Func<string, double?> item)
    {
        double? equity = item("seq") ?? (item("ceq") + item("pstk")) ?? (item("at") - item("lt"));
        double deferredTaxes = item("txditc") ?? (item("txdb") + item("itcb")) ?? 0;
        double preferredStock = item("pstkrv") ?? item("pstkl") ?? item("pstk") ?? 0;
        return equity + deferredTaxes - preferredStock;
    }

    /// <summary>Profit needs revenue and at least one cost; the other costs then count as zero.</summary>
    private static double? Profit(Func<string, double?> item)
    {
        double?[] costs = [item("cogs"), item("xsga"), item("xint")];
        return costs.Any(cost => cost is not null) ? item("revt") - costs.Sum() : null;
    }
}
