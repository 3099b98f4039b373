using System.Globalization;
using System.Text.RegularExpressions;

namespace Momentum.Readers.Cells;

/// <summary>Reads a moment in time: a date and time with an offset from UTC, or a count of seconds or less since 1970.</summary>
internal static partial class TimeText
{
    public static DateTimeOffset? Instant(ReadOnlySpan<char> text)
    {
        if (!WithOffset().IsMatch(text))
        {
            return Epoch(text);
        }

        string standard = text.ToString().Replace(" UTC", "Z", StringComparison.Ordinal);
        return DateTimeOffset.TryParse(standard, CultureInfo.InvariantCulture, out var instant) ? instant : null;
    }

    /// <summary>The number of digits tells seconds from thousandths, millionths and billionths, for any year from 1973 on.</summary>
    public static DateTimeOffset? Epoch(ReadOnlySpan<char> text)
    {
        if (text.EndsWith(".0"))
        {
            text = text[..^2];
        }

        long perSecond = text.Length switch
        {
            9 or 10 => 1,
            12 or 13 => 1_000,
            15 or 16 => 1_000_000,
            18 or 19 => 1_000_000_000,
            _ => 0,
        };
        if (perSecond == 0 || text[0] == '0' || Compact(text) is not null)
        {
            return null;
        }

        bool isCount = long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long count);
        const long Year2100 = 4_102_444_800;
        return isCount && count / perSecond < Year2100 ? DateTimeOffset.FromUnixTimeSeconds(count / perSecond) : null;
    }

    /// <summary>A date and time with no separators, such as 202101201530.</summary>
    public static DateTime? Compact(ReadOnlySpan<char> text)
    {
        const string Pattern = "yyyyMMddHHmmss";
        if (text.Length is not (10 or 12 or 14) || text is not (['1', '9', ..] or ['2', '0', ..]))
        {
            return null;
        }

        var pattern = Pattern.AsSpan(0, text.Length);
        return DateTime.TryParseExact(text, pattern, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time) ? time : null;
    }

    [GeneratedRegex(@"^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z| UTC| ?[+-]\d\d(:?\d\d)?)$")]
    private static partial Regex WithOffset();
}
