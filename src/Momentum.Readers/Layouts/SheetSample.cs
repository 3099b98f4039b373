using Momentum.Readers.Cells;
using Momentum.Readers.Grids;

namespace Momentum.Readers.Layouts;

/// <summary>The top of a sheet, with what the study says of it. A format is recognised from this.</summary>
internal sealed class SheetSample
{
    private const int HeaderRows = 20;

    private readonly Lazy<DatedHeader?> dated;

    public SheetSample(Sheet sheet, List<Row> preview, Source source, Warn warn)
    {
        Sheet = sheet;
        Preview = preview;
        Source = source;
        Warn = warn;
        TopRows = [.. preview.Take(HeaderRows).Select(row => new Header(sheet, row))];
        dated = new Lazy<DatedHeader?>(() => HeaderFinder.Find(this));
    }

    public Sheet Sheet { get; }

    public List<Row> Preview { get; }

    public Source Source { get; }

    public Warn Warn { get; }

    /// <summary>The first rows, each of which could be a header.</summary>
    public List<Header> TopRows { get; }

    /// <summary>The header over a column of dates, if there is one.</summary>
    public DatedHeader? Dated => dated.Value;

    public static SheetSample Take(Sheet sheet, Source source, Warn warn) => new(sheet, sheet.Preview(), source, warn);

    public List<Row> RowsBelow(long line) => Preview.FindAll(row => row.Line > line);

    public DatedHeader RequireDated()
    {
        if (Preview.Count == 0)
        {
            throw new InputException(Sheet.Name, "the file is empty. Export it again, or leave it out of the path.");
        }

        return Dated
            ?? throw new InputException(
                Sheet.Name,
                "no header with a date column was found near the top. Name the column, as in columns = { date = \"Day\" }."
            );
    }
}
