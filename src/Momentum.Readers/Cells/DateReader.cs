namespace Momentum.Readers.Cells;

/// <summary>Reads a column of dates for one thread. Panels repeat their dates, so each odd spelling is worked out once.</summary>
internal sealed class DateReader(Notation notation)
{
    private const int MostRemembered = 200_000;

    private readonly Dictionary<string, DateOnly?> known = [];

    public DateOnly? Read(ReadOnlySpan<char> text)
    {
        if ((notation.Zone is null && IsQuickToParse(text)) || known.Count > MostRemembered)
        {
            return notation.Date(text);
        }

        var lookup = known.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!lookup.TryGetValue(text, out var date))
        {
            date = notation.Date(text);
            lookup[text] = date;
        }

        return date;
    }

    private static bool IsQuickToParse(ReadOnlySpan<char> text) =>
        text is [_, _, _, _, '-', _, _, '-', ..] || (text.Length == 8 && char.IsAsciiDigit(text[1]) && char.IsAsciiDigit(text[2]));
}
