using Momentum.Readers.Cells;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

/// <summary>It is turned over in memory, and then read as any other table.</summary>
internal sealed class DatesAcrossFormat : FileFormat
{
    private const int MostLabels = 12;

    public override string? Word => null;

    public override string Description => "A row for each asset and a column for each date, also as Datastream exports it.";

    public static bool IsDatastream(SheetSample sample)
    {
        if (Find(sample) is not { } found)
        {
            return false;
        }

        var labels = sample.RowsBelow(found.Dates.Line).SelectMany(row => row.Cells.Take(found.FirstDate));
        return Header.Key(found.Dates[0]) is "name" or "code" && labels.Any(label => DatastreamFormat.NamesDatatype(sample.Sheet, label));
    }

    public override bool Recognises(SheetSample sample) => Find(sample) is not null;

    public override IReadOnlyList<SheetPart> Read(SheetSample sample)
    {
        var (dates, firstDate) = Find(sample)!.Value;
        var rows = Rows(sample.Sheet, dates, firstDate);
        Row Turn(int column) => new(column + 1, [.. rows.Select(row => row[column])]);

        bool isDatastream = IsDatastream(sample);
        var turned = Enumerable.Range(0, dates.Width).Select(Turn).ToList();
        if (!isDatastream)
        {
            var header = new Header(sample.Sheet, dates with { Cells = dates.Cells[..firstDate] });
            var names = turned[header.Find(Field.Asset, sample.Source) ?? AssetColumnFinder.LikelyColumn(header) ?? 0];
            turned = [names with { Cells = ["Date", .. names.Cells[1..]] }, .. turned[firstDate..]];
        }

        var sheet = Sheet.Of(sample.Sheet.File, turned) with { Tab = sample.Sheet.Tab, IsTransposed = true };
        var upright = SheetSample.Take(sheet, sample.Source with { Columns = [] }, sample.Warn);
        FileFormat format = isDatastream ? new DatastreamFormat() : new WideFormat();
        return format.Read(upright);
    }

    /// <summary>The row of dates and those under it, less any notes, which have no values.</summary>
    private static List<Row> Rows(Sheet sheet, Row dates, int firstDate)
    {
        var rows = sheet.Rows().Where(row => row.Line >= dates.Line && row.Width > firstDate).ToList();
        if (rows.Find(row => row.Width > dates.Width || row.Cells.Length < dates.Width || row.HasStrayQuote) is { } uneven)
        {
            throw new InputException(
                sheet.Where(uneven.Line),
                $"the row has {Words.Count(uneven.Cells.Length, "cell")} where the row of dates has {dates.Width}. Correct the row."
            );
        }

        return rows;
    }

    private static (Row Dates, int FirstDate)? Find(SheetSample sample)
    {
        if (sample.HasDatedRows)
        {
            return null;
        }

        foreach (var row in sample.TopRows.Select(header => header.Row))
        {
            int first = Array.FindIndex(row.Cells, 0, Math.Min(MostLabels, row.Cells.Length), cell => DateText.IsDate(cell));
            if (first < 1 || row.Width - first < 2 || !row.Cells[first..row.Width].All(cell => DateText.IsDate(cell)))
            {
                continue;
            }

            var values = sample.RowsBelow(row.Line).SelectMany(below => below.Cells.Skip(first));
            return values.Any(cell => NumberText.IsNumber(cell) && !DateText.IsDate(cell)) ? (row, first) : null;
        }

        return null;
    }
}
