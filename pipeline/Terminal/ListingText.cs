using System.Text;
using Momentum.Engine.Setup;
using Momentum.Stages.Reporting.Formats;

namespace Momentum.Cli.Terminal;

/// <summary>Lays out names beside their meanings.</summary>
internal static class ListingText
{
    private const int NarrowestMeaning = 30;

    /// <param name="listing">What to lay out.</param>
    /// <param name="width">The terminal's, to break lines at; null for one line an entry, which suits grep.</param>
    public static string Of(Listing listing, int? width)
    {
        int indent = 4 + listing.Entries.Select(entry => entry.Name.Length).DefaultIfEmpty().Max();
        int room = Math.Max(NarrowestMeaning, (width ?? int.MaxValue) - indent - 1);
        var text = new StringBuilder($"{PlainFormat.Safe(listing.Heading)}:\n");
        foreach (var (name, meaning) in listing.Entries)
        {
            string wrapped = string.Join($"\n{new string(' ', indent)}", Wrap(PlainFormat.Safe(meaning), room));
            text.Append($"  {PlainFormat.Safe(name)}".PadRight(indent)).Append(wrapped).Append('\n');
        }

        return text.ToString();
    }

    private static IEnumerable<string> Wrap(string text, int room)
    {
        string line = "";
        foreach (string word in text.Split(' '))
        {
            if (line.Length > 0 && line.Length + word.Length >= room)
            {
                yield return line;
                line = "";
            }

            line = $"{line} {word}".TrimStart();
        }

        yield return line;
    }
}
