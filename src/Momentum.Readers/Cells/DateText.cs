using System.Globalization;
using System.Text.RegularExpressions;

namespace Momentum.Readers.Cells;

/// <summary>Reads dates in their many spellings. A month alone stands for its last day; a time or zone moves nothing.</summary>
internal static partial class DateText
{
    public const int FirstYear = 1700,
        LastYear = 2199;

    /// <summary>Two-digit years from this one on belong to the 1900s.</summary>
    public const int CenturyPivot = 50;

    /// <param name="text">The cell.</param>
    /// <param name="order">Decides 01/02/2000. Without it, such a date is read only if one order is impossible.</param>
    public static DateOnly? Parse(ReadOnlySpan<char> text, DateOrder? order)
    {
        if (
            text is [_, _, _, _, '-', _, _, '-', _, _] or [_, _, _, _, '-', _, _, '-', _, _, ' ' or 'T', _, _, ':', ..]
            && char.IsAsciiDigit(text[5])
        )
        {
            return Make(Digits(text[..4]), Digits(text[5..7]), Digits(text[8..10]));
        }

        if (text.Length == 8 && Digits(text) is >= 0 and var compact)
        {
            return Make(compact / 10000, compact / 100 % 100, compact % 100);
        }

        var (dayFirst, monthFirst) = Readings(text);
        return order switch
        {
            DateOrder.DayFirst => dayFirst,
            DateOrder.MonthFirst => monthFirst,
            _ => dayFirst == monthFirst || monthFirst is null ? dayFirst
            : dayFirst is null ? monthFirst
            : null,
        };
    }

    /// <summary>The date under each order. They are the same for spellings that leave no doubt.</summary>
    public static (DateOnly? DayFirst, DateOnly? MonthFirst) Readings(ReadOnlySpan<char> text)
    {
        var parts = Parts(text);
        DateOnly? plain = parts switch
        {
            [{ Length: 8 } all] when Digits(all) is >= 0 and var n => Make(n / 10000, n / 100 % 100, n % 100),
            [{ Length: 6 } all] when Digits(all) is >= 0 and var n => Make(n / 100, n % 100, null),
            [var year, "m" or "M", var month] => Make(Digits(year), Digits(month), null),
            [{ Length: 4 } year, var month] when Digits(year) > 0 && !text.Contains('.') => Make(Digits(year), Month(month), null),
            [var month, { Length: 4 } year] when !text.Contains('.') || Digits(month) < 0 => Make(Digits(year), Month(month), null),
            [{ Length: 4 } year, var month, var day] when Digits(year) > 0 => Make(Digits(year), Month(month), Digits(day)),
            [var day, [>= 'A', ..] month, var year] => Make(Year(year), Month(month), Digits(day)),
            [[>= 'A', ..] month, var day, var year] => Make(Year(year), Month(month), Digits(day)),
            _ => null,
        };
        return plain is null && parts is [{ Length: <= 2 } first, { Length: <= 2 } second, var last]
            ? (Make(Year(last), Digits(second), Digits(first)), Make(Year(last), Digits(first), Digits(second)))
            : (plain, plain);
    }

    public static bool IsDate(ReadOnlySpan<char> text) => Readings(text) is not (null, null);

    /// <summary>Whether it is written like 01/02/2000, so that the file's order of day and month matters.</summary>
    public static bool NeedsOrder(ReadOnlySpan<char> text) =>
        Parts(text) is [{ Length: <= 2 } first, { Length: <= 2 } second, _] && Digits(first) > 0 && Digits(second) > 0;

    public static bool HasShortYear(ReadOnlySpan<char> text) =>
        Parts(text) is [var first, _, { Length: 2 }] && (first.Length != 4 || Digits(first) < 0);

    private static string[] Parts(ReadOnlySpan<char> text) =>
        text.Length > 60 ? [] : [.. Part().Matches(Trimmings().Replace(text.ToString(), "")).Select(match => match.Value)];

    private static DateOnly? Make(int year, int month, int? day) =>
        year is >= FirstYear and <= LastYear
        && month is >= 1 and <= 12
        && DateTime.DaysInMonth(year, month) is var days
        && (day ?? days) is >= 1 and var chosen
        && chosen <= days
            ? new DateOnly(year, month, chosen)
            : null;

    private static int Year(string text) =>
        text.Length == 2 && Digits(text) is >= 0 and var year ? year + (year < CenturyPivot ? 2000 : 1900) : Digits(text);

    private static int Month(string text) =>
        text.Length < 3
            ? Digits(text)
            : 1
                + Array.FindIndex(DateTimeFormatInfo.InvariantInfo.MonthNames, name =>
                    name.StartsWith(text, StringComparison.OrdinalIgnoreCase)
                );

    /// <summary>The number that up to eight digits spell, or -1.</summary>
    private static int Digits(ReadOnlySpan<char> text)
    {
        int number = 0;
        foreach (char digit in text)
        {
            if (!char.IsAsciiDigit(digit) || text.Length > 8)
            {
                return -1;
            }

            number = (10 * number) + digit - '0';
        }

        return number;
    }

    /// <summary>Runs of digits or letters. Any other character but a separator is a part too, and so fails to match.</summary>
    [GeneratedRegex(@"[0-9]+|[A-Za-z]+|[^-/., \u00A0]")]
    private static partial Regex Part();

    /// <summary>A weekday in front, an ordinal's ending, a time behind, and the .0 of a date that was once a float.</summary>
    [GeneratedRegex(
        @"^'|^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? |(?<=\d)(st|nd|rd|th)\b|,?[T :]+\d{1,2}:\d{2}.*$|(?<=^\d{6}(\d\d)?)\.0+$|(?<=-\d\d)Z$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Trimmings();
}
