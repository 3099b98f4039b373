using Momentum.Readers.Cells;
using Momentum.Readers.Grids;

namespace Momentum.Readers.Reading;

/// <summary>A table that is read a row at a time by column names: static files, accounts, links and memberships.</summary>
internal sealed class KeyedTable(Sheet sheet, Header header, List<Row> preview)
{
    public Sheet Sheet => sheet;

    public Header Header => header;

    /// <summary>The first row near the top that the test takes for a header.</summary>
    public static KeyedTable? Find(Sheet sheet, List<Row> preview, Func<Header, bool> isHeader) =>
        preview.Take(20).Select(row => new Header(sheet, row)).FirstOrDefault(isHeader) is { } found
            ? new KeyedTable(sheet, found, preview)
            : null;

    public Notation Notation(Source source, int?[] dates, int?[] numbers, Warn warn) =>
        Cells.Notation.Decide(sheet, source, preview, header.Row.Line, [.. dates.OfType<int>()], [.. numbers.OfType<int>()], warn);

    /// <summary>Reads each row. One that <paramref name="read"/> finds unreadable stops the run, or is rejected if the study allows.</summary>
    public List<T> Read<T>(Source source, List<RejectedRow> rejects, Func<Row, T?> read)
        where T : class
    {
        var results = new List<T>();
        foreach (var row in sheet.Rows().Where(row => row.Line > header.Row.Line))
        {
            try
            {
                if (row.Cells.Skip(header.Width).Any(cell => cell.Length > 0))
                {
                    throw Unreadable(row, $"the row has {row.Cells.Length} cells where the header has {header.Width}");
                }

                if (read(row) is { } result)
                {
                    results.Add(result);
                }
            }
            catch (InputException error) when (source.AllowRejects && rejects.Count < Files.Limits.RejectedRows)
            {
                rejects.Add(new RejectedRow(sheet.Name, row.Line, error.Problem, string.Join(',', row.Cells)));
            }
        }

        return results;
    }

    public DateOnly Date(Row row, int column, Notation notation) =>
        notation.Date(row[column]) ?? throw Unreadable(row, Cells.Notation.WhyNotADate(row[column]));

    /// <summary>The end of a span of dates; null while it is open.</summary>
    public DateOnly? End(Row row, int? column, Notation notation) =>
        column is not { } index || NumberText.IsMissing(row[index]) || row[index] is "E" or "e" or "99999999" or "NaT" or "9999-12-31"
            ? null
            : Date(row, index, notation);

    public double? Number(Row row, int? column, Notation notation) =>
        column is not { } index || NumberText.IsMissing(row[index])
            ? null
            : notation.Number(row[index])
                ?? throw Unreadable(row, $"\"{Cells.Notation.Shorten(row[index])}\" under \"{header.Row[index]}\" is not a number");

    public InputException Unreadable(Row row, string problem) => new(sheet.Where(row.Line), $"{problem}. Correct the row.");
}
