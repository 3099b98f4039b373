using Momentum.Readers.Cells;
using Momentum.Readers.Grids;
using Momentum.Readers.Streams;

namespace Momentum.Readers.Layouts;

internal sealed record RejectedRow(string File, long Line, string Reason, string Text);

/// <summary>A table that is read a row at a time by column names, such as accounts, links or memberships.</summary>
internal sealed class KeyedTable(SheetSample sample, Header header)
{
    private Notation notation = new(null, DecimalMark.Point);

    public Sheet Sheet => sample.Sheet;

    public Header Header => header;

    /// <summary>The first row near the top that the test takes for a header.</summary>
    public static KeyedTable? Find(SheetSample sample, Predicate<Header> isHeader) =>
        sample.TopRows.Find(isHeader) is { } found ? new KeyedTable(sample, found) : null;

    /// <summary>A test of rows that all pass if the table lacks the column.</summary>
    public static Predicate<Row> Holds(Header header, string name, params string[] accepted)
    {
        int? column = header.Find(name);
        return row => column is null || accepted.Contains(row[column.Value].ToUpperInvariant());
    }

    /// <summary>Decides from these columns how <see cref="Date"/> and <see cref="Number"/> read.</summary>
    public void LearnNotation(int?[] dates, int?[] numbers) =>
        notation = new NotationFinder(sample, header.Row.Line).Find([.. dates.OfType<int>()], [.. numbers.OfType<int>()]);

    /// <summary>Reads each row. One that is unreadable stops the run, or is rejected if the study allows.</summary>
    /// <param name="rejects">Takes the rejected rows.</param>
    /// <param name="read">Gives null for a row that does not count.</param>
    public List<T> Read<T>(List<RejectedRow> rejects, Func<Row, T?> read)
        where T : class
    {
        var results = new List<T>();
        foreach (var row in Sheet.Rows().Where(row => row.Line > header.Row.Line))
        {
            try
            {
                CheckShape(row);
                if (read(row) is { } result)
                {
                    results.Add(result);
                }
            }
            catch (InputException error) when (sample.Source.AllowRejects && !row.HasStrayQuote && rejects.Count < Limits.RejectedRows)
            {
                rejects.Add(new RejectedRow(Sheet.Name, row.Line, error.Problem, string.Join(',', row.Cells)));
            }
        }

        return results;
    }

    public DateOnly Date(Row row, int column) => notation.Date(row[column]) ?? throw Unreadable(row, Notation.WhyNotADate(row[column]));

    /// <summary>The end of a span of dates; null while it is open.</summary>
    public DateOnly? End(Row row, int? column)
    {
        if (column is not { } index || NumberText.IsMissing(row[index]) || row[index] is "E" or "e" or "99999999" or "NaT" or "9999-12-31")
        {
            return null;
        }

        return Date(row, index);
    }

    public double? Number(Row row, int? column)
    {
        if (column is not { } index || NumberText.IsMissing(row[index]))
        {
            return null;
        }

        return notation.Number(row[index])
            ?? throw Unreadable(row, $"\"{Notation.Shorten(row[index])}\" under \"{header.Row[index]}\" is not a number");
    }

    public InputException Unreadable(Row row, string problem) => new(Sheet.Where(row.Line), $"{problem}. Correct the row.");

    private void CheckShape(Row row)
    {
        if (row.HasStrayQuote)
        {
            throw Unreadable(row, "a quote in the middle of a cell swallows what follows it, and must be removed");
        }

        if (row.Width > header.Width)
        {
            throw Unreadable(row, $"the row has {row.Cells.Length} cells where the header has {header.Width}");
        }
    }
}
