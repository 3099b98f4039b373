using System.Text.Json;

namespace Momentum.Studies;

/// <summary>The words of the study language: how its values are spelt, and what a misspelt one may have meant.</summary>
public static class Words
{
    private const int FewChoices = 12;
    private const int MostChoices = 50;

    /// <summary><c>PriceCap</c> is written <c>price-cap</c>.</summary>
    public static string Word<T>(this T value)
        where T : struct, Enum =>
        JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>A sentence that offers the nearest valid name if it is close, and lists them all where they are few or none is.</summary>
    public static string Suggest(string wrong, IEnumerable<string> valid)
    {
        var names = valid.Distinct().ToList();
        if (names.Count == 0)
        {
            return "There are none.";
        }

        if (names.Where(name => AreAlike(wrong, name)).MinBy(name => Distance(wrong, name)) is { } nearest)
        {
            string guess = $"Did you mean \"{nearest}\"?";
            return names.Count is > 1 and <= FewChoices ? $"{guess} The choices are {List(names)}." : guess;
        }

        if (names.Count > MostChoices)
        {
            return $"None of the {names.Count:N0} choices is close to it.";
        }

        return names.Count == 1 ? $"The only choice is {names[0]}." : $"The choices are {List(names)}.";
    }

    /// <summary>Whether one could be a slip for the other: one edit, or two in a longer word, or the other with its end left off.</summary>
    public static bool AreAlike(string one, string other)
    {
        bool isStart = one.Length >= 3 && other.StartsWith(one, StringComparison.OrdinalIgnoreCase);

        // One edit turns any single letter into any other, and three turn a long name into another of its family.
        int allowed = one.Length == 1 ? 0 : Math.Clamp(one.Length / 3, 1, 2);
        return isStart || Distance(one, other) <= allowed;
    }

    public static string List(IEnumerable<string> items, string conjunction = "and") =>
        items.ToArray() switch
        {
            [] => "none",
            [var only] => only,
            [.. var first, var last] => $"{string.Join(", ", first)} {conjunction} {last}",
        };

    /// <summary>The first three, and how many more there are.</summary>
    public static string Few(IReadOnlyCollection<string> items, string more = "more") =>
        List(items.Count > 3 ? [.. items.Take(3), $"{items.Count - 3:N0} {more}"] : items);

    public static string Count(long number, string noun) => $"{number:N0} {noun}{(number == 1 ? "" : "s")}";

    /// <summary>The fewest letters to add, remove, change or swap with a neighbour, whatever their case.</summary>
    private static int Distance(string from, string to)
    {
        from = from[..Math.Min(from.Length, 100)].ToLowerInvariant();
        to = to[..Math.Min(to.Length, 100)].ToLowerInvariant();
        int[,] edits = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
        {
            for (int j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                int changed = edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(changed, 1 + Math.Min(edits[i - 1, j], edits[i, j - 1]));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[from.Length, to.Length];
    }
}
