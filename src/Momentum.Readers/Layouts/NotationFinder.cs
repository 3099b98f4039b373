using Momentum.Readers.Cells;
using Momentum.Readers.Grids;

namespace Momentum.Readers.Layouts;

/// <summary>
/// Decides a file's order of day and month, and its decimal mark. Each is decided once for the whole file, by the first
/// cell that rules the other way out; if none does, the user is asked.
/// </summary>
internal sealed class NotationFinder(SheetSample sample, long headerEnd)
{
    private readonly List<Row> top = sample.RowsBelow(headerEnd);

    private Sheet Sheet => sample.Sheet;

    public Notation Find(IReadOnlyList<int> dates, IReadOnlyList<int> numbers)
    {
        WarnOfShortYears(dates);
        return new Notation(sample.Source.Dates ?? FindOrder(dates), sample.Source.Decimal ?? FindMark(numbers))
        {
            Zone = TimeZones.Find(sample, CellsOf(top, dates).Select(cell => cell.Text)),
        };
    }

    private static DateOrder? OnlyOrder(string text) =>
        DateText.Readings(text) switch
        {
            (not null, null) => DateOrder.DayFirst,
            (null, not null) => DateOrder.MonthFirst,
            _ => null,
        };

    private static IEnumerable<Cell> CellsOf(IEnumerable<Row> rows, IReadOnlyList<int> columns) =>
        rows.SelectMany(row => columns.Select(column => new Cell(row.Line, row[column])));

    /// <summary>The preview nearly always settles a question; the rest of the file is read only as far as it is asked for.</summary>
    private IEnumerable<Row> AllRows() => top.Count == 0 ? top : top.Concat(Sheet.Rows().Where(row => row.Line > top[^1].Line));

    private void WarnOfShortYears(IReadOnlyList<int> dates)
    {
        if (CellsOf(top, dates).Take(3).FirstOrDefault(cell => DateText.HasShortYear(cell.Text)) is { } example)
        {
            string years = $"{1900 + DateText.CenturyPivot} to {1999 + DateText.CenturyPivot}";
            sample.Warn(WarningKind.Dates, $"{Sheet.Name}: years have two digits, as in {example.Text}; they are read as {years}.");
        }
    }

    private DateOrder? FindOrder(IReadOnlyList<int> dates)
    {
        if (CellsOf(top, dates).Take(20).FirstOrDefault(cell => DateText.NeedsOrder(cell.Text)) is not { } doubt)
        {
            return null;
        }

        return CellsOf(AllRows(), dates).Select(cell => OnlyOrder(cell.Text)).FirstOrDefault(order => order is not null)
            ?? throw Questions.Ask(
                Sheet.Where(doubt.Line),
                $"no date shows whether {doubt.Text} has the day or the month first. "
                    + "Set dates = \"day-first\" or dates = \"month-first\".",
                "dates = \"day-first\"",
                "dates = \"month-first\""
            );
    }

    private DecimalMark FindMark(IReadOnlyList<int> numbers)
    {
        if (numbers.Count == 0 || Delimiter() is not { } delimiter)
        {
            return DecimalMark.Point;
        }

        // 1.234 is in doubt only among semicolons, the mark of a locale that groups thousands with a point.
        bool IsInDoubt(Cell cell) =>
            (cell.Text.Contains(',') || (delimiter == ';' && cell.Text.Contains('.')))
            && NumberText.TryParse(cell.Text, DecimalMark.Point, out _, out _);

        bool needsWholeFile = delimiter == ';' || CellsOf(top, numbers).Any(IsInDoubt);
        var cells = CellsOf(needsWholeFile ? AllRows() : top, numbers);
        if (cells.Select(cell => NumberText.MarkOf(cell.Text)).FirstOrDefault(mark => mark is not null) is { } found)
        {
            return found;
        }

        if (cells.FirstOrDefault(IsInDoubt) is { } doubt)
        {
            throw Questions.Ask(
                Sheet.Where(doubt.Line),
                $"no number shows whether {doubt.Text} has a decimal mark or a thousands separator. "
                    + "Set decimal = \"point\" or decimal = \"comma\".",
                "decimal = \"point\"",
                "decimal = \"comma\""
            );
        }

        return DecimalMark.Point;
    }

    private char? Delimiter()
    {
        using var grid = Sheet.Open();
        return (grid as DelimitedGrid)?.Delimiter;
    }

    private sealed record Cell(long Line, string Text);
}
