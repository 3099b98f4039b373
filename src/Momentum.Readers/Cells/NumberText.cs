using System.Globalization;

namespace Momentum.Readers.Cells;

/// <summary>Reads numbers as people and spreadsheets write them. It never guesses: a separator must sit where one can.</summary>
internal static class NumberText
{
    private const string Currencies = "$€£¥₹₩";
    private const string GroupMarks = " '’\u00A0\u202F\u2009";

    private static readonly double[] Tens = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> MissingMarks = new HashSet<string>(
        ["", ".", "-", "--", "–", "—", "NA", "N/A", "n.a.", "#N/A", "#NV", "<NA>", "NaN", "null", "None", "ND"],
        StringComparer.OrdinalIgnoreCase
    ).GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Datastream and Bloomberg add a reason to their marks, and Stata a letter.</summary>
    public static bool IsMissing(ReadOnlySpan<char> text) =>
        MissingMarks.Contains(text) || text.StartsWith("$$ER") || text.StartsWith("#N/A ") || text is ['.', >= 'a' and <= 'z'];

    /// <summary>Reads a finite number. With a percent sign, it is divided by a hundred.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, DecimalMark mark, out double value, out bool isPercent)
    {
        isPercent = false;
        return TryParsePlain(text, mark == DecimalMark.Point ? '.' : ',', out value)
            || TryParseDecorated(text, mark, out value, out isPercent);
    }

    /// <summary>Whether it is a number with either decimal mark.</summary>
    public static bool IsNumber(ReadOnlySpan<char> text) =>
        TryParse(text, DecimalMark.Point, out _, out _) || TryParse(text, DecimalMark.Comma, out _, out _);

    /// <summary>The decimal mark that a number must have, or null if it reads both ways or neither.</summary>
    public static DecimalMark? MarkOf(ReadOnlySpan<char> text) =>
        (TryParse(text, DecimalMark.Point, out _, out _), TryParse(text, DecimalMark.Comma, out _, out _)) switch
        {
            (true, false) => DecimalMark.Point,
            (false, true) => DecimalMark.Comma,
            _ => null,
        };

    /// <summary>Up to fifteen digits are exact in a double, so one division rounds correctly.</summary>
    private static bool TryParsePlain(ReadOnlySpan<char> text, char mark, out double value)
    {
        long digits = 0;
        int start = text is ['-', ..] ? 1 : 0;
        int point = -1;
        value = 0;
        for (int i = start; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]))
            {
                digits = unchecked((10 * digits) + text[i] - '0');
            }
            else if (text[i] == mark && point < 0)
            {
                point = i;
            }
            else
            {
                return false;
            }
        }

        int count = text.Length - start - (point < 0 ? 0 : 1);
        if (count == 0)
        {
            return false;
        }

        if (count > 15)
        {
            return mark == '.'
                && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
                && double.IsFinite(value);
        }

        int decimals = point < 0 ? 0 : text.Length - point - 1;
        value = (start == 0 ? digits : -digits) / Tens[decimals];
        return true;
    }

    private static bool TryParseDecorated(ReadOnlySpan<char> text, DecimalMark mark, out double value, out bool isPercent)
    {
        // The percent sign may stand outside or inside an accountant's brackets.
        isPercent = TakePercentSign(ref text);
        text = text.Trim().Trim(Currencies).Trim();
        bool isNegative = TakeSign(ref text);
        text = text.Trim(Currencies).Trim();
        isPercent = isPercent || TakePercentSign(ref text);
        if (!TryParseGrouped(text, mark, out value))
        {
            return false;
        }

        value *= isNegative ? -1 : 1;
        value /= isPercent ? 100 : 1;
        return true;
    }

    private static bool TakePercentSign(ref ReadOnlySpan<char> text)
    {
        if (!text.EndsWith('%'))
        {
            return false;
        }

        text = text[..^1].TrimEnd();
        return true;
    }

    /// <returns>Whether the number is negative.</returns>
    private static bool TakeSign(ref ReadOnlySpan<char> text)
    {
        if (text is ['(', .. var inner, ')'])
        {
            text = inner;
            return true;
        }

        bool isNegative = text is ['-' or '−' or '–', ..];
        if (isNegative || text is ['+' or '\'', ..])
        {
            text = text[1..];
        }

        return isNegative;
    }

    private static bool TryParseGrouped(ReadOnlySpan<char> text, DecimalMark mark, out double value)
    {
        value = 0;
        char point = mark == DecimalMark.Point ? '.' : ',';
        char group = mark == DecimalMark.Point ? ',' : '.';
        if (text.Length is 0 or > 400 || !(char.IsAsciiDigit(text[0]) || text[0] == point))
        {
            return false;
        }

        int end = text.IndexOfAny(point, 'e', 'E');
        if (end < 0)
        {
            end = text.Length;
        }

        if (Ungroup(text[..end], group) is not { } whole)
        {
            return false;
        }

        var rest = text[end..];
        string plain = rest.StartsWith(point) ? $"{whole}.{rest[1..]}" : $"{whole}{rest}";
        const NumberStyles Unsigned = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(plain, Unsigned, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
    }

    /// <summary>The digits before the decimal mark, if any separators between them mark off thousands.</summary>
    private static string? Ungroup(ReadOnlySpan<char> whole, char group)
    {
        string[] groups = whole.ToString().Split([group, .. GroupMarks]);
        bool regular =
            groups.Length == 1 || (groups[0] is [not '0', ..] and { Length: <= 3 } && groups[1..].All(digits => digits.Length == 3));
        return regular && groups.All(digits => digits.All(char.IsAsciiDigit)) ? string.Concat(groups) : null;
    }
}
