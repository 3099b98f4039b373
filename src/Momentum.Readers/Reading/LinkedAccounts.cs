using Momentum.Readers.Formats;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Reading;

/// <summary>Joins Compustat's years to securities through the link table, and makes one more long table of them.</summary>
internal sealed class LinkedAccounts(Source source, List<RejectedRow> rejects, Warn warn)
{
    public Layout? Layout(IReadOnlyList<SheetPart> parts)
    {
        var tables = parts.OfType<AccountsTable>().ToList();
        var years = tables.SelectMany(table => table.Read(rejects)).ToList();
        var links = parts.OfType<LinkTable>().SelectMany(table => table.Read(rejects)).ToList();
        var linked = Link(WithInvestment(years), links);
        if (linked.Count == 0)
        {
            return null;
        }

        var rows = linked.OrderBy(year => year.Firm, StringComparer.Ordinal).DistinctBy(year => (year.Security, year.End)).Select(ToRow);
        var header = new Row(1, ["permno", "date", "book_equity", "profitability", "investment"]);
        var slot = new Slot(null, [new(2, Field.BookEquity), new(3, Field.Profitability), new(4, Field.Investment)])
        {
            Extras = [.. Enumerable.Range(2, 3).Select(column => new ExtraColumn(column, header[column], IsText: false))],
        };
        return new Layout(Sheet.Of(tables[0].Sheet.Name, [.. rows]), "Compustat", header, 1, [slot]) { AssetColumn = 0 };
    }

    private static Row ToRow(FiscalYear year, int index) =>
        new(index + 2, [year.Security!, $"{year.End:O}", $"{year.BookEquity:R}", $"{year.Profitability:R}", $"{year.Investment:R}"]);

    /// <summary>Investment is the growth of total assets since the last accounts of the calendar year before.</summary>
    private static List<FiscalYear> WithInvestment(List<FiscalYear> years)
    {
        var lastOfYear = new Dictionary<(string Firm, int Year), FiscalYear>();
        foreach (var year in years.OrderBy(year => year.End).ThenBy(year => year.Assets))
        {
            lastOfYear[(year.Firm, year.End.Year)] = year;
        }

        double? Investment(FiscalYear year)
        {
            var before = lastOfYear.GetValueOrDefault((year.Firm, year.End.Year - 1));
            return before?.Assets > 0 ? (year.Assets / before.Assets) - 1 : null;
        }

        return [.. years.Distinct().Select(year => year with { Investment = Investment(year) })];
    }

    /// <summary>Each fiscal year under the security that was the firm's primary one at the year's end.</summary>
    private List<FiscalYear> Link(List<FiscalYear> years, List<Link> links)
    {
        if (years.Count > 0 && links.Count == 0 && years.TrueForAll(year => year.Security is null))
        {
            throw new InputException(
                source.Place,
                "Compustat's firms need the link table (GVKEY, LPERMNO, LINKTYPE, LINKPRIM, LINKDT, LINKENDDT). Add its file to path."
            );
        }

        var preferred = links.OrderByDescending(link => link.IsPrimary).ThenBy(link => link.Permno, StringComparer.Ordinal);
        var byFirm = preferred.ToLookup(link => link.Firm);
        string? SecurityOf(FiscalYear year) => year.Security ?? byFirm[year.Firm].FirstOrDefault(link => link.Covers(year.End))?.Permno;

        var linked = years.Select(year => year with { Security = SecurityOf(year) }).Where(year => year.Security is not null).ToList();
        if (linked.Count < years.Count)
        {
            string unused = Words.Count(years.Count - linked.Count, "Compustat year");
            warn(
                WarningKind.UnlinkedAccounts,
                $"{source.Name}: {unused} of {years.Count:N0} had no valid link to a security and went unused."
            );
        }

        return linked;
    }
}
