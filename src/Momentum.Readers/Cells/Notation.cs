using Momentum.Readers.Grids;

namespace Momentum.Readers.Cells;

/// <summary>
/// How one file writes dates and numbers. Each is decided once for the whole file, by the first cell that rules the
/// other way out; if none does, the user is asked.
/// </summary>
internal sealed class Notation(DateOrder? order, DecimalMark mark)
{
    private readonly Dictionary<string, DateOnly?>.AlternateLookup<ReadOnlySpan<char>> spelt = new Dictionary<
        string,
        DateOnly?
    >().GetAlternateLookup<ReadOnlySpan<char>>();

    public DecimalMark Mark => mark;

    public static Notation Decide(
        Sheet sheet,
        Source source,
        List<Row> preview,
        long headerLine,
        IReadOnlyList<int> dates,
        IReadOnlyList<int> numbers,
        Warn warn
    )
    {
        var top = preview.Where(row => row.Line > headerLine).ToList();

        // The preview nearly always settles it; the rest of the file is read only when it does not.
        IEnumerable<(long Line, string Text)> Cells(IReadOnlyList<int> columns, bool all) =>
            top.Concat(all && top.Count > 0 ? sheet.Rows().Where(row => row.Line > top[^1].Line) : [])
                .SelectMany(row => columns.Select(column => (row.Line, row[column])));

        if (Cells(dates, all: false).Take(3).FirstOrDefault(cell => DateText.HasShortYear(cell.Text)) is ( > 0, var example))
        {
            warn(
                WarningKind.Dates,
                $"{sheet.Name}: years have two digits, as in {example}; they are read as {1900 + DateText.CenturyPivot} to {1999 + DateText.CenturyPivot}."
            );
        }

        var order = source.Dates;
        if (order is null && Cells(dates, all: false).Take(20).FirstOrDefault(cell => DateText.NeedsOrder(cell.Text)) is ( > 0, _) doubt)
        {
            order = Cells(dates, all: true)
                .Select(cell =>
                    DateText.Readings(cell.Text) switch
                    {
                        (not null, null) => DateOrder.DayFirst,
                        (null, not null) => DateOrder.MonthFirst,
                        _ => (DateOrder?)null,
                    }
                )
                .FirstOrDefault(found => found is not null)
                ?? throw new InputException(
                    sheet.Where(doubt.Line),
                    $"no date shows whether {doubt.Text} has the day or the month first. Set dates = \"day-first\" or dates = \"month-first\"."
                );
        }

        return new Notation(order, source.Decimal ?? DecideMark(sheet, all => Cells(numbers, all)));
    }

    /// <summary>Panels repeat their dates, so each odd spelling is worked out once.</summary>
    public DateOnly? Date(ReadOnlySpan<char> text)
    {
        if (
            text is [_, _, _, _, '-', _, _, '-', ..]
            || (text.Length == 8 && char.IsAsciiDigit(text[1]) && char.IsAsciiDigit(text[2]))
            || spelt.Dictionary.Count > 200_000
        )
        {
            return DateText.Parse(text, order);
        }

        return spelt.TryGetValue(text, out var known) ? known : spelt[text] = DateText.Parse(text, order);
    }

    public static string WhyNotADate(ReadOnlySpan<char> text) =>
        text.IsEmpty ? "the date is blank"
        : DateText.IsDate(text) ? $"the date \"{text}\" does not fit the order of day and month in the file's other dates"
        : $"\"{Shorten(text)}\" is not a date"
            + (
                text.Length == 5 && !text.ContainsAnyExceptInRange('0', '9')
                    ? "; if it is a count of days, format the column as dates and export again"
                    : ""
            );

    public double? Number(ReadOnlySpan<char> text) => NumberText.TryParse(text, mark, out double value, out _) ? value : null;

    public static string Shorten(ReadOnlySpan<char> text) =>
        (text.Length > 40 ? $"{text[..40]}..." : text.ToString()).ReplaceLineEndings(" ");

    private static DecimalMark DecideMark(Sheet sheet, Func<bool, IEnumerable<(long Line, string Text)>> cells)
    {
        using var grid = sheet.Open();
        if (grid is not DelimitedGrid { Delimiter: var delimiter })
        {
            return DecimalMark.Point;
        }

        // 1.234 is in doubt only among semicolons, the mark of a locale that groups thousands with a point.
        bool InDoubt(string text) =>
            (text.Contains(',') || (delimiter == ';' && text.Contains('.'))) && NumberText.TryParse(text, DecimalMark.Point, out _, out _);
        DecimalMark? First(bool all) => cells(all).Select(cell => NumberText.MarkOf(cell.Text)).FirstOrDefault(found => found is not null);
        bool wholeFile = delimiter == ';' || cells(false).Any(cell => InDoubt(cell.Text));
        return First(wholeFile)
            ?? (
                cells(wholeFile).FirstOrDefault(cell => InDoubt(cell.Text)) is ( > 0, _) doubt
                    ? throw new InputException(
                        sheet.Where(doubt.Line),
                        $"no number shows whether {doubt.Text} has a decimal mark or a thousands separator. Set decimal = \"point\" or decimal = \"comma\"."
                    )
                    : DecimalMark.Point
            );
    }
}
