using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

internal static class FileFormats
{
    /// <summary>The first that recognises a sheet reads it, so the particular come before the general.</summary>
    public static IReadOnlyList<FileFormat> All { get; } =
        [
            new CompustatSecuritiesFormat(),
            new CompustatAccountsFormat(),
            new CompustatLinksFormat(),
            new CrspHistoryFormat(),
            new CizDelistingsFormat(),
            new DatastreamStaticFormat(),
            new MembershipFormat(),
            new FrenchFormat(),
            new BloombergFormat(),
            new DatastreamFormat(),
            new YahooFormat(),
            new DatesAcrossFormat(),
            new HeaderlessFormat(),
            new FactsFormat(),
            new CrspFormat(),
            new LongFormat(),
            new PrefixedColumnsFormat(),
            new BarsFormat(),
            new BakerWurglerFormat(),
            new AqrFormat(),
            new FredFormat(),
            new WideFormat(),
        ];

    public static void CheckWord(Source source)
    {
        var words = All.Select(format => format.Word).OfType<string>().Distinct().ToList();
        if (source.Format is { } word && !words.Contains(word))
        {
            throw new InputException(source.FormatPlace, $"there is no format \"{word}\". {Words.Suggest(word, words)}");
        }
    }

    public static IReadOnlyList<SheetPart> Read(SheetSample sample)
    {
        string? word = sample.Source.Format;
        var candidates = All.Where(format => word is null || format.Serves(word));
        var found = candidates.FirstOrDefault(format => format.Recognises(sample));

        // The format that the study names, or else the most general, says what the sheet lacks.
        found ??= All.FirstOrDefault(format => word is not null && format.Word == word) ?? All[^1];
        return found.Read(sample);
    }
}
