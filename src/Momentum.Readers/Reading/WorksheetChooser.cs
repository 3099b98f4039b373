using Momentum.Readers.Cells;
using Momentum.Readers.Formats;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Reading;

/// <summary>Picks the worksheets of a workbook. All of Datastream's are read, and of any other, one.</summary>
internal sealed class WorksheetChooser(Source source, Warn warn)
{
    public List<Sheet> Choose(IEnumerable<Sheet> sheets) => [.. sheets.GroupBy(sheet => sheet.File).SelectMany(book => ChooseTabs([.. book]))];

    private static bool IsDatastream(SheetSample sample) =>
        new DatastreamFormat().Recognises(sample) || new DatastreamStaticFormat().Recognises(sample);

    private static bool HasDatedRows(SheetSample sample) =>
        sample.Dated is { } dated && sample.RowsBelow(dated.Header.Row.Line).Exists(row => DateText.IsDate(row[dated.DateColumn]));

    /// <summary>A worksheet that is the only one read goes by its file's name.</summary>
    private static List<Sheet> Alone(Sheet tab) => [tab with { Tab = null }];

    private static Sheet Named(List<Sheet> tabs, string wanted) =>
        tabs.Find(tab => tab.Tab!.Equals(wanted, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(tabs[0].File, $"there is no sheet \"{wanted}\". {Words.Suggest(wanted, tabs.Select(tab => tab.Tab!))}");

    private List<Sheet> ChooseTabs(List<Sheet> tabs)
    {
        if (tabs[0].Tab is null)
        {
            return tabs;
        }

        if (source.Sheet is { } wanted)
        {
            return Alone(Named(tabs, wanted));
        }

        // AQR puts its factor first, and its inputs in the other sheets.
        var first = SheetSample.Take(tabs[0], source, warn);
        if (tabs.Count == 1 || first.Preview.Take(1).Any(AqrFormat.IsTitle))
        {
            return IsDatastream(first) ? [tabs[0]] : Alone(tabs[0]);
        }

        var samples = tabs.Skip(1).Select(tab => SheetSample.Take(tab, source, warn)).Prepend(first).ToList();
        if (samples.Exists(IsDatastream))
        {
            return [.. samples.Where(IsDatastream).Select(sample => sample.Sheet)];
        }

        var dated = samples.FindAll(HasDatedRows);
        if (dated.Count != 1)
        {
            string choices = Words.List(tabs.Select(tab => $"\"{tab.Tab}\""), "or");
            throw new InputException(
                tabs[0].File,
                $"{dated.Count} of its sheets hold dated tables. Choose one of {choices} with the key sheet."
            );
        }

        return Alone(dated[0].Sheet);
    }
}
