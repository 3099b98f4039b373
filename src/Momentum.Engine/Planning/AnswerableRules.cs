using Momentum.Stages.Ingest;

namespace Momentum.Engine.Planning;

/// <summary>Checks a universe's rules against its data. A preset drops a rule whose data are absent; a user is refused.</summary>
internal sealed class AnswerableRules(Universe universe, List<AssetsTask> sources)
{
    /// <summary>The rules and screens that a preset dropped.</summary>
    public List<string> Dropped { get; } = [];

    public UniverseRules Rules()
    {
        var rules = universe.Rules with { Exchanges = [.. universe.Rules.Exchanges.Select(Countries.Exchange)] };
        if (rules.ShareCodes.Count > 0 && Drops("share_codes", "share codes", Field.ShareCode))
        {
            rules = rules with { ShareCodes = [] };
        }

        if (rules.Exchanges.Count > 0 && Drops("exchanges", "exchanges", Field.Exchange))
        {
            rules = rules with { Exchanges = [] };
        }

        if (rules.MsciYears && Drops("msci_years", "countries", data => data.Countries.Any(name => name.Length > 0)))
        {
            rules = rules with { MsciYears = false };
        }

        if (rules.BookToMarket && Drops("book_to_market", "book equity and market values", Field.BookEquity, Field.MarketValue))
        {
            rules = rules with { BookToMarket = false };
        }

        if (rules.MinPrice is not null && Drops("min_price", "quoted, unadjusted prices", Field.Price))
        {
            rules = rules with { MinPrice = null };
        }

        if (rules.DropSmallest is not null && Drops("drop_smallest", "market values", Field.MarketValue))
        {
            rules = rules with { DropSmallest = null };
        }

        if (rules.MinNysePercentile is not null && Drops("min_nyse_percentile", "market values and NYSE listings", HasNyseSizes))
        {
            rules = rules with { MinNysePercentile = null };
        }

        return rules;
    }

    public ValueList<Screen> Screens() => [.. universe.Cleaning.Screens.Where(screen => !Drops(screen))];

    private static bool HasNyseSizes(SourceContents data) => data.Has(Field.MarketValue) && data.Exchanges.Contains("NYSE");

    private bool Drops(Screen screen) =>
        screen switch
        {
            // One static file among the sources is enough.
            Screen.Static => Drops("the static screen", "a Datastream static file", _ => sources.Exists(each => each.Contents.HasStatics)),
            Screen.PriceCap => Drops("the price-cap screen", "quoted prices", Field.Price),
            _ => false,
        };

    private bool Drops(string rule, string data, params Field[] fields) => Drops(rule, data, contents => fields.All(contents.Has));

    private bool Drops(string rule, string data, Func<SourceContents, bool> has)
    {
        if (sources.Find(source => !has(source.Contents)) is not { } lacking)
        {
            return false;
        }

        if (!universe.IsPreset)
        {
            throw new InputException(
                universe.Place,
                $"{rule} needs {data}, and the source {lacking.Source.Name} has none. "
                    + "Remove the rule, or add them to the source, naming the column under columns if need be."
            );
        }

        Dropped.Add(rule);
        return true;
    }
}
