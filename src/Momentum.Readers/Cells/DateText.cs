using System.Globalization;
using System.Text.RegularExpressions;

namespace Momentum.Readers.Cells;

/// <summary>Reads dates in their many spellings. A month alone stands for its last day; a time or zone moves nothing.</summary>
internal static partial class DateText
{
    public const int FirstYear = 1700;
    public const int LastYear = 2199;

    /// <summary>Two-digit years from this one on belong to the 1900s.</summary>
    public const int CenturyPivot = 50;

    /// <param name="text">The cell.</param>
    /// <param name="order">Decides 01/02/2000. Without it, such a date is read only if one order is impossible.</param>
    public static DateOnly? Parse(ReadOnlySpan<char> text, DateOrder? order)
    {
        if (IsIso(text))
        {
            return Make(Digits(text[..4]), Digits(text[5..7]), Digits(text[8..10]));
        }

        int compact = text.Length == 8 ? Digits(text) : -1;
        if (compact >= 0)
        {
            return FromCompact(compact);
        }

        var (dayFirst, monthFirst) = Readings(text);
        bool isInDoubt = dayFirst is not null && monthFirst is not null && dayFirst != monthFirst;
        return order switch
        {
            DateOrder.DayFirst => dayFirst,
            DateOrder.MonthFirst => monthFirst,
            _ when isInDoubt => null,
            _ => dayFirst ?? monthFirst,
        };
    }

    /// <summary>The date under each order. They are the same for spellings that leave no doubt.</summary>
    public static (DateOnly? DayFirst, DateOnly? MonthFirst) Readings(ReadOnlySpan<char> text)
    {
        string[] parts = Parts(text);
        var plain = Unambiguous(parts, hasPoint: text.Contains('.')) ?? FromCount(text);
        if (plain is null && parts is [{ Length: <= 2 } first, { Length: <= 2 } second, var year])
        {
            return (Make(Year(year), Digits(second), Digits(first)), Make(Year(year), Digits(first), Digits(second)));
        }

        return (plain, plain);
    }

    public static bool IsDate(ReadOnlySpan<char> text) => Readings(text) is not (null, null);

    /// <summary>Whether it is written like 01/02/2000, so that the file's order of day and month matters.</summary>
    public static bool NeedsOrder(ReadOnlySpan<char> text) =>
        Parts(text) is [{ Length: <= 2 } first, { Length: <= 2 } second, _] && Digits(first) > 0 && Digits(second) > 0;

    public static bool HasShortYear(ReadOnlySpan<char> text) =>
        Parts(text) switch
        {
            [var first, _, { Length: 2 }] => first.Length != 4 || Digits(first) < 0,
            [[>= 'A', _, _, ..] month, { Length: 2 }] => Month(month) > 0,
            _ => false,
        };

    /// <summary>The parts of a date that has a column for each. Without a day, it is the month's last.</summary>
    public static DateOnly? FromParts(int year, ReadOnlySpan<char> month, int? day)
    {
        int number = Whole(month);
        return Make(year, number >= 0 ? number : Month(month.ToString()), day);
    }

    /// <summary>A whole number, which a data frame may have ended with .0; or -1.</summary>
    public static int Whole(ReadOnlySpan<char> text) => Digits(text.EndsWith(".0") ? text[..^2] : text);

    private static DateOnly? FromCount(ReadOnlySpan<char> text) =>
        (TimeText.Compact(text) ?? TimeText.Epoch(text)?.UtcDateTime) is { } time ? DateOnly.FromDateTime(time) : null;

    private static bool IsIso(ReadOnlySpan<char> text) =>
        text is [_, _, _, _, '-', >= '0' and <= '9', _, '-', _, _, ..] && text[10..] is [] or [' ' or 'T', _, _, ':', ..];

    /// <summary>With a point, two parts such as 2000.10 are more likely a number than a month.</summary>
    private static DateOnly? Unambiguous(string[] parts, bool hasPoint) =>
        parts switch
        {
            [{ Length: 8 } all] => FromCompact(Digits(all)),
            [{ Length: 6 } all] => Make(Digits(all) / 100, Digits(all) % 100, null),
            [var year, "m" or "M", var month] => Make(Digits(year), Digits(month), null),
            [{ Length: 4 } year, var month] when Digits(year) > 0 && !hasPoint => Make(Digits(year), Month(month), null),
            [var month, { Length: 4 } year] when !hasPoint || Digits(month) < 0 => Make(Digits(year), Month(month), null),
            [[>= 'A', _, _, ..] month, { Length: 2 } year] => Make(Year(year), Month(month), null),
            [{ Length: 4 } year, var month, var day] when Digits(year) > 0 => Make(Digits(year), Month(month), Digits(day)),
            [var day, [>= 'A', ..] month, var year] => Make(Year(year), Month(month), Digits(day)),
            [[>= 'A', ..] month, var day, var year] => Make(Year(year), Month(month), Digits(day)),
            _ => null,
        };

    private static string[] Parts(ReadOnlySpan<char> text)
    {
        if (text.Length > 60)
        {
            return [];
        }

        string trimmed = Trimmings().Replace(text.ToString(), "");
        return [.. Part().Matches(trimmed).Select(match => match.Value)];
    }

    private static DateOnly? FromCompact(int digits) => Make(digits / 10000, digits / 100 % 100, digits % 100);

    private static DateOnly? Make(int year, int month, int? day)
    {
        if (year is < FirstYear or > LastYear || month is < 1 or > 12)
        {
            return null;
        }

        int lastDay = DateTime.DaysInMonth(year, month);
        int chosen = day ?? lastDay;
        return chosen >= 1 && chosen <= lastDay ? new DateOnly(year, month, chosen) : null;
    }

    private static int Year(string text)
    {
        int year = Digits(text);
        if (text.Length != 2 || year < 0)
        {
            return year;
        }

        return year + (year < CenturyPivot ? 2000 : 1900);
    }

    private static int Month(string text)
    {
        if (text.Length < 3)
        {
            return Digits(text);
        }

        string[] names = DateTimeFormatInfo.InvariantInfo.MonthNames;
        return 1 + Array.FindIndex(names, name => name.StartsWith(text, StringComparison.OrdinalIgnoreCase));
    }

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

    /// <summary>Runs of digits or letters. Any other character but a separator, or a word for one, is a part that fails to match.</summary>
    [GeneratedRegex(@"[0-9]+|[A-Za-z]+|[^-/., \u00A0年月日년월일]")]
    private static partial Regex Part();

    /// <summary>A weekday in front, an ordinal's ending, a time behind, and the .0 of a date that was once a float.</summary>
    [GeneratedRegex(
        @"^'|^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? |(?<=\d)(st|nd|rd|th)\b"
            + @"|,?[T :]+\d{1,2}:\d{2}.*$|(?<=^\d{6}(\d\d)?)\.0+$|(?<=-\d\d)Z$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Trimmings();
}
