using Momentum.Readers.Cells;
using Momentum.Readers.Grids;

namespace Momentum.Readers.Layouts;

/// <summary>The top of a sheet, with what the study says of it. A format is recognised from this.</summary>
internal sealed class SheetSample
{
    private const int HeaderRows = 20;

    private readonly Lazy<DatedHeader?> dated;

    public SheetSample(Sheet sheet, List<Row> preview, Source source, Warn warn, DatedHeader? known = null)
    {
        Sheet = sheet;
        Preview = preview;
        Source = source;
        Warn = warn;
        TopRows = [.. preview.Take(HeaderRows).Select(row => new Header(sheet, row))];
        dated = new Lazy<DatedHeader?>(() => known ?? HeaderFinder.Find(this));
    }

    public Sheet Sheet { get; }

    public List<Row> Preview { get; }

    public Source Source { get; }

    public Warn Warn { get; }

    /// <summary>The first rows, each of which could be a header.</summary>
    public List<Header> TopRows { get; }

    /// <summary>The header over a column of dates, if there is one.</summary>
    public DatedHeader? Dated => dated.Value;

    /// <summary>Whether rows with dates follow that header.</summary>
    public bool HasDatedRows => Dated is { } found && RowsBelow(found.End).Exists(found.IsDated);

    public static SheetSample Take(Sheet sheet, Source source, Warn warn) => new(sheet, WithRowNames(sheet.Preview()), source, warn);

    /// <summary>The same rows under a header that a format has worked out.</summary>
    public SheetSample Under(DatedHeader header) => new(Sheet, Preview, Source, Warn, header);

    public List<Row> RowsBelow(long line) => Preview.FindAll(row => row.Line > line);

    /// <summary>A column's cells under the dated header, less the missing ones.</summary>
    public List<string> CellsOf(int column) =>
        [.. RowsBelow(RequireDated().End).Select(row => row[column]).Where(cell => !NumberText.IsMissing(cell))];

    public bool HoldsNumbers(int column)
    {
        var cells = CellsOf(column);
        return 2 * cells.Count(cell => NumberText.IsNumber(cell)) > cells.Count;
    }

    public bool HoldsText(int column) => CellsOf(column).Count > 0 && !HoldsNumbers(column);

    public DatedHeader RequireDated()
    {
        if (Preview.Count == 0)
        {
            throw new InputException(Sheet.Name, "the file is empty. Export it again, or leave it out of the path.");
        }

        if (Dated is null && Source.HeaderOf(Field.Date) is { } mapped)
        {
            throw TopRows.MaxBy(header => header.Width)!.Lacks(mapped);
        }

        return Dated
            ?? throw new InputException(
                Sheet.Name,
                "no header with a column of dates was found near the top. Name the column, as in columns = { date = \"When\" }, "
                    + "and write its dates as 2021-01-29."
            );
    }

    /// <summary>R writes no name over its row names, which leaves the header a cell short.</summary>
    private static List<Row> WithRowNames(List<Row> preview)
    {
        if (preview is not [var header, var first, ..] || (ColumnNames.FieldNamed(header[0]) == Field.Date && DateText.IsDate(first[0])))
        {
            return preview;
        }

        int width = header.Cells.Length + 1;
        var rows = preview[1..];
        bool isShort = rows.TrueForAll(row => row.Cells.Length == width) && rows.Exists(row => row.Width == width);
        bool startsWithData = DateText.IsDate(first[0]) || DateText.Whole(first[0]) >= 0;
        return isShort && startsWithData ? [header with { Cells = ["", .. header.Cells] }, .. rows] : preview;
    }
}
