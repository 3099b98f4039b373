using Momentum.Readers.Cells;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Reading;

/// <summary>What a sheet turned out to be. Exactly one part is set.</summary>
internal sealed record Recognised(
    IReadOnlyList<Layout> Layouts,
    KeyedTable? Static = null,
    KeyedTable? Compustat = null,
    KeyedTable? Membership = null
);

/// <summary>Tells prices from the tables that come with them, and picks the worksheets of a workbook.</summary>
internal sealed class SheetSorter(Source source, Warn warn)
{
    private readonly LayoutFinder layouts = new(source, warn);

    public Recognised Recognise(Sheet sheet)
    {
        var preview = sheet.Preview();
        return KeyedTable.Find(sheet, preview, header => Compustat.IsAccounts(header) || Compustat.IsLinks(header)) is { } accounts
                ? new([], Compustat: accounts)
            : KeyedTable.Find(sheet, preview, StaticFile.Matches) is { } statics ? new([], Static: statics)
            : KeyedTable.Find(sheet, preview, MembershipFile.Matches) is { } members ? new([], Membership: members)
            : new(layouts.Find(sheet, preview));
    }

    /// <summary>All of a Datastream workbook is read. Of any other, one worksheet.</summary>
    public IEnumerable<Sheet> Choose(IEnumerable<Sheet> sheets) =>
        sheets
            .GroupBy(sheet => sheet.File)
            .SelectMany(book =>
            {
                var tabs = book.ToList();
                if (tabs is [{ Tab: null }, ..])
                {
                    return tabs;
                }

                if (source.Sheet is { } wanted)
                {
                    return
                    [
                        tabs.Find(tab => tab.Tab!.Equals(wanted, StringComparison.OrdinalIgnoreCase)) is { } named
                            ? named with
                            {
                                Tab = null,
                            }
                            : throw new InputException(
                                book.Key,
                                $"there is no sheet \"{wanted}\". {Words.Suggest(wanted, tabs.Select(tab => tab.Tab!))}"
                            ),
                    ];
                }

                // AQR puts its factor first, and its inputs in the other sheets.
                if (tabs.Count == 1 || tabs[0].Rows().FirstOrDefault()?[0].StartsWith("AQR", StringComparison.Ordinal) == true)
                {
                    return [tabs[0] with { Tab = DatastreamLayout.Matches(tabs[0].Preview()) ? tabs[0].Tab : null }];
                }

                var previews = tabs.Select(tab => (Tab: tab, Rows: tab.Preview())).ToList();
                var datastream = previews
                    .Where(each =>
                        DatastreamLayout.Matches(each.Rows) || KeyedTable.Find(each.Tab, each.Rows, StaticFile.Matches) is not null
                    )
                    .ToList();
                var dated = previews
                    .Where(each =>
                        layouts.FindHeader(each.Tab, each.Rows) is var (header, date)
                        && each.Rows.Any(row => row.Line > header.Row.Line && DateText.IsDate(row[date]))
                    )
                    .ToList();
                return datastream.Count > 0 ? [.. datastream.Select(each => each.Tab)]
                    : dated is [var only] ? [only.Tab with { Tab = null }]
                    : throw new InputException(
                        book.Key,
                        $"{dated.Count} of its sheets hold dated tables. Choose one of {Words.List(tabs.Select(tab => $"\"{tab.Tab}\""), "or")} with the key sheet."
                    );
            });
}
