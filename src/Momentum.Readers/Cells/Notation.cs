namespace Momentum.Readers.Cells;

/// <summary>How one file writes dates and numbers.</summary>
internal sealed record Notation(DateOrder? Order, DecimalMark Mark)
{
    /// <summary>Where a time that states its offset is converted to. Without it, a date stands as it is written.</summary>
    public TimeZoneInfo? Zone { get; init; }

    public static string WhyNotADate(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
        {
            return "the date is blank";
        }

        if (DateText.IsDate(text))
        {
            return $"the date \"{text}\" does not fit the order of day and month in the file's other dates";
        }

        bool isDayCount = text.Length == 5 && !text.ContainsAnyExceptInRange('0', '9');
        string remedy = isDayCount ? "; if it is a count of days, format the column as dates and export again" : "";
        return $"\"{Shorten(text)}\" is not a date{remedy}";
    }

    public static string Shorten(ReadOnlySpan<char> text) =>
        (text.Length > 40 ? $"{text[..40]}..." : text.ToString()).ReplaceLineEndings(" ");

    public double? Number(ReadOnlySpan<char> text) => NumberText.TryParse(text, Mark, out double value, out _) ? value : null;

    public DateOnly? Date(ReadOnlySpan<char> text)
    {
        var written = DateText.Parse(text, Order);
        if (written is null || Zone is null || TimeText.Instant(text) is not { } instant)
        {
            return written;
        }

        var local = DateOnly.FromDateTime(TimeZoneInfo.ConvertTime(instant, Zone).DateTime);
        return local.Year is >= DateText.FirstYear and <= DateText.LastYear ? local : null;
    }
}
