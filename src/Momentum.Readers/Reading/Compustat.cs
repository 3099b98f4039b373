using Momentum.Readers.Cells;
using Momentum.Readers.Grids;

namespace Momentum.Readers.Reading;

/// <summary>One fiscal year of a firm, by the definitions of Fama and French (2015).</summary>
internal sealed record FiscalYear(string Firm, DateOnly End, double? BookEquity, double? Profitability, double? Assets, string? Permno)
{
    public double? Investment { get; init; }
}

/// <summary>Compustat's annual fundamentals, joined to CRSP's securities through the link table.</summary>
internal sealed class Compustat(Source source, List<RejectedRow> rejects, Warn warn)
{
    private static readonly string[] Items =
    [
        "seq",
        "ceq",
        "pstk",
        "at",
        "lt",
        "txditc",
        "txdb",
        "itcb",
        "pstkrv",
        "pstkl",
        "revt",
        "cogs",
        "xsga",
        "xint",
    ];
    private static readonly (string Column, string Value)[] Standard = [("indfmt", "INDL"), ("datafmt", "STD"), ("consol", "C")];

    private readonly List<FiscalYear> years = [];
    private readonly List<Link> links = [];

    public static bool IsAccounts(Header header) => header.Has("gvkey") && header.Has("datadate");

    public static bool IsLinks(Header header) =>
        header.Has("gvkey") && header.Has("lpermno", "permno") && header.Has("linkdt") && !header.Has("datadate");

    public void Add(KeyedTable table)
    {
        if (IsLinks(table.Header))
        {
            AddLinks(table);
        }
        else
        {
            AddAccounts(table);
        }
    }

    /// <summary>Each fiscal year under the security that was the firm's primary one at the year's end.</summary>
    public List<FiscalYear> Linked()
    {
        if (years.Count > 0 && links.Count == 0 && years.All(year => year.Permno is null))
        {
            throw new InputException(
                source.Place,
                "Compustat's firms need the link table (GVKEY, LPERMNO, LINKTYPE, LINKPRIM, LINKDT, LINKENDDT). Add its file to path."
            );
        }

        var byFirm = links
            .OrderByDescending(link => link.IsPrimary)
            .ThenBy(link => link.Permno, StringComparer.Ordinal)
            .ToLookup(link => link.Firm);
        var assets = years
            .OrderBy(year => year.End)
            .ThenBy(year => year.Assets)
            .GroupBy(year => (year.Firm, year.End.Year))
            .ToDictionary(same => same.Key, same => same.Last().Assets);
        var linked = years
            .Distinct()
            .Select(year =>
                year with
                {
                    Permno = year.Permno
                        ?? byFirm[year.Firm].FirstOrDefault(link => link.From <= year.End && !(link.Through < year.End))?.Permno,
                    Investment = assets.GetValueOrDefault((year.Firm, year.End.Year - 1)) is > 0 and var before
                        ? (year.Assets / before) - 1
                        : null,
                }
            )
            .ToLookup(year => year.Permno is not null);
        if (linked[false].Any())
        {
            warn(
                WarningKind.UnlinkedAccounts,
                $"{source.Name}: {Words.Count(linked[false].Count(), "Compustat year")} of {years.Count:N0} had no valid link to a security and went unused."
            );
        }

        return [.. linked[true]];
    }

    /// <summary>Spreadsheets strip the leading zeros of a GVKEY, and data frames add .0 to a PERMNO.</summary>
    private static string Identifier(string text) => (text.EndsWith(".0", StringComparison.Ordinal) ? text[..^2] : text).TrimStart('0');

    private static bool Holds(Row row, int? column, params string[] accepted) =>
        column is not { } index || accepted.Contains(row[index].ToUpperInvariant());

    private static bool IsValidLink(Header header, Row row) =>
        Holds(row, header.Find("linktype"), "LC", "LU") && Holds(row, header.Find("linkprim"), "P", "C");

    private void AddLinks(KeyedTable table)
    {
        var header = table.Header;
        var (firm, permno, from, through) = (
            header.Find("gvkey")!.Value,
            header.Find("lpermno", "permno")!.Value,
            header.Find("linkdt")!.Value,
            header.Find("linkenddt")
        );
        var notation = table.Notation(source, [from, through], [], warn);
        links.AddRange(
            table.Read(source, rejects, row =>
                !IsValidLink(header, row) || NumberText.IsMissing(row[permno])
                    ? null
                    : new Link(
                        Identifier(row[firm]),
                        Identifier(row[permno]),
                        row[from] is "B" ? default : table.Date(row, from, notation),
                        table.End(row, through, notation),
                        Holds(row, header.Find("linkprim"), "P")
                    )
            )
        );
    }

    private void AddAccounts(KeyedTable table)
    {
        var header = table.Header;
        var columns = Items.ToDictionary(item => item, item => header.Find(item));
        var (firm, date, permno) = (header.Find("gvkey")!.Value, header.Find("datadate")!.Value, header.Find("lpermno", "permno"));
        var filters = Standard.Select(rule => (Column: header.Find(rule.Column), rule.Value)).ToList();
        var notation = table.Notation(source, [date], [.. columns.Values], warn);
        years.AddRange(table.Read(source, rejects, row =>
            {
                if (!filters.All(rule => Holds(row, rule.Column, rule.Value)) || !IsValidLink(header, row))
                {
                    return null;
                }

                double? Item(string name) => table.Number(row, columns[name], notation);
                double? equity = Item("seq") ?? Item("ceq") + Item("pstk") ?? Item("at") - Item("lt");
                double? book =
                    equity + (Item("txditc") ?? Item("txdb") + Item("itcb") ?? 0) - (Item("pstkrv") ?? Item("pstkl") ?? Item("pstk") ?? 0);

                // Profit needs revenue and at least one cost; the other costs then count as zero.
                double?[] costs = [Item("cogs"), Item("xsga"), Item("xint")];
                double? profit = costs.Any(cost => cost is not null) ? Item("revt") - costs.Sum() : null;
                string? security = permno is { } column && !NumberText.IsMissing(row[column]) ? Identifier(row[column]) : null;
                return new FiscalYear(
                    Identifier(row[firm]),
                    table.Date(row, date, notation),
                    book,
                    book > 0 ? profit / book : null,
                    Item("at"),
                    security
                );
            }));
    }

    private sealed record Link(string Firm, string Permno, DateOnly From, DateOnly? Through, bool IsPrimary);
}
