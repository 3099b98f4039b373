using Momentum.Readers.Cells;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

internal sealed class CompustatAccountsFormat : FileFormat
{
    public override string? Word => null;

    public override string Description => "Compustat's annual accounts, also as tidyfinance keeps them.";

    public override bool Recognises(SheetSample sample) => sample.TopRows.Exists(IsHeader);

    public override IReadOnlyList<SheetPart> Read(SheetSample sample)
    {
        var table = KeyedTable.Find(sample, IsHeader)!;
        if (!AccountsTable.HasItems(table.Header))
        {
            bool isQuarterly = table.Header.Has("fyearq", "fqtr", "datafqtr", "atq", "ceqq", "seqq");
            string why = isQuarterly ? "quarterly accounts were passed over" : "accounts with none of the items in use were passed over";
            sample.Warn(WarningKind.PassedOver, $"{sample.Sheet.Name}: {why}. The factors need annual ones, with seq, at and revt.");
        }

        return [new AccountsTable(table)];
    }

    /// <summary>With returns or prices and a date of their own, the rows are securities' that were joined to accounts.</summary>
    private static bool IsHeader(Header header) =>
        AccountsTable.HasKeys(header) && !(header.Has(Field.Date) && (header.Has(Field.Return) || header.Has(Field.AdjustedPrice)));
}

/// <summary>One fiscal year of a firm, by the definitions of Fama and French (2015).</summary>
internal sealed record FiscalYear(string Firm, DateOnly End)
{
    public double? BookEquity { get; init; }

    public double? Profitability { get; init; }

    public double? Investment { get; init; }

    public double? Assets { get; init; }

    public string? Currency { get; init; }

    /// <summary>The asset whose accounts they are, once that is known.</summary>
    public string? Security { get; init; }

    /// <summary>The firm's main issue, as Compustat's security files name it.</summary>
    public string? Issue { get; init; }
}

internal sealed record AccountsTable(KeyedTable Table) : SheetPart(Table.Sheet, "Compustat")
{
    /// <summary>The last three are tidyfinance's own book equity, profitability and investment.</summary>
    private static readonly string[] Items =
    [
        "seq", "ceq", "pstk", "at", "lt", "txditc", "txdb", "itcb", "pstkrv", "pstkl", "revt", "sale", "cogs", "xsga", "xint",
        "be", "op", "inv",
    ];

    /// <summary>Whether the rows are a security's months, which repeat each year's accounts or have none.</summary>
    public bool IsJoined { get; init; }

    public static bool HasKeys(Header header) => header.Has("gvkey") && header.Has("datadate");

    public static bool HasItems(Header header) => header.Has(Items);

    public List<FiscalYear> Read(List<RejectedRow> rejects)
    {
        var header = Table.Header;
        if (!HasItems(header))
        {
            return [];
        }

        var columns = Items.ToDictionary(item => item, item => header.Find(item));
        int firm = header.Find("gvkey")!.Value;
        int date = header.Find("datadate")!.Value;
        int? permno = header.Find("lpermno", "permno");
        int? issue = header.Find("iid");
        int? currency = header.Find("curcd");
        var counts = Counts(header);
        var seen = new HashSet<FiscalYear>();
        Table.LearnNotation([date], [.. columns.Values]);
        return Table.Read(rejects, row =>
        {
            if (!counts(row) || (IsJoined && Text(row, date) is null))
            {
                return null;
            }

            var year = Figures(LinkTable.Identifier(row[firm]), Table.Date(row, date), name => Table.Number(row, columns[name])) with
            {
                Currency = Text(row, currency)?.ToUpperInvariant(),
                Security = Text(row, permno) is { } security ? LinkTable.Identifier(security) : null,
                Issue = Text(row, issue) is { } suffix ? $"{row[firm]}-{suffix}" : null,
            };
            return seen.Add(year) ? year : null;
        });
    }

    private static string? Text(Row row, int? column) => column is { } index && !NumberText.IsMissing(row[index]) ? row[index] : null;

    /// <summary>Only consolidated accounts in the standard industrial format count. Global's standard one is HIST_STD.</summary>
    private static Predicate<Row> Counts(Header header)
    {
        Predicate<Row>[] filters =
        [
            KeyedTable.Holds(header, "indfmt", "INDL"),
            KeyedTable.Holds(header, "datafmt", "STD", "HIST_STD"),
            KeyedTable.Holds(header, "consol", "C"),
            LinkTable.IsValidLink(header),
        ];
        return row => filters.All(passes => passes(row));
    }

    private static FiscalYear Figures(string firm, DateOnly end, Func<string, double?> item)
    {
        double? book = BookEquity(item) ?? item("be");
        double? profit = Profit(item);
        double? profitability = book > 0 ? profit / book : null;
        return new FiscalYear(firm, end)
        {
            BookEquity = book,
            Profitability = profitability ?? item("op"),
            Investment = item("inv"),
            Assets = item("at"),
        };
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
        return costs.Any(cost => cost is not null) ? (item("revt") ?? item("sale")) - costs.Sum() : null;
    }
}
