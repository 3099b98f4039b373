using Momentum.Stages.Ingest;
using Momentum.Stages.Screening;

namespace Momentum.Engine.Planning;

/// <summary>Plans the screening of each universe, having checked that the data can answer its rules.</summary>
internal sealed class UniversePlanner(Study study, SourceSet sources, TableCache cache, AuditSettings? audit, Warn warn)
{
    private readonly Memo<string, InvestableUniverse> universes = new();
    private readonly Memo<Cleaning, Market> markets = new();
    private readonly Memo<AssetsTask, SuspectsTask> suspects = new();
    private readonly Memo<(Market, UniverseRules), InvestableUniverse> broad = new();

    public IEnumerable<SuspectsTask> Suspects => suspects.Values;

    public InvestableUniverse this[string name] => universes.Get(name, () => Plan(study.Universes.First(universe => universe.Name == name)));

    /// <summary>Returns in different currencies cannot be ranked or averaged together.</summary>
    public static void RequireOneCurrency(Market market)
    {
        var stated = market.Sources.SelectMany(source => source.Currencies).Distinct().ToList();
        var named = stated.Where(currency => currency is not ("" or Source.LocalCurrency)).ToList();
        if (named.Count > 1 || (market.Countries.Count > 1 && (named.Count == 0 || stated.Count > 1)))
        {
            string found = Words.List(stated.Select(currency => currency.Length == 0 ? "not stated" : currency));
            throw new UnavailableException(
                $"returns in one stated currency, since it joins {(market.Countries.Count > 1 ? $"{market.Countries.Count} countries" : "several sources")}, and the currency is {found}. "
                    + "Set currency under each [[assets]] entry, with exchange_rate and quoted_as where it must be converted."
            );
        }
    }

    /// <summary>What a reader of the universe's results should know of their currency; null if nothing.</summary>
    public static string? CurrencyCaveat(InvestableUniverse universe)
    {
        var (stated, expected) = (
            universe.Market.Sources.SelectMany(source => source.Currencies).Distinct().ToList(),
            universe.Definition.Currency
        );
        string sources = Words.List(universe.Market.Sources.Select(source => source.Source.Name));
        return stated.Contains(Source.LocalCurrency)
                ? $"The returns of {sources} are left in local currency{(expected is null ? "" : $", not converted to {expected}")}."
            : stated.Contains("") && universe.Market.Sources.Count > 1
                ? $"The returns of {sources} are ranked together as if in one currency, though not all state theirs. Set currency under each [[assets]] entry."
            : expected is null || stated.SequenceEqual([expected]) ? null
            : stated.Contains("") ? $"The study states no currency for {sources}, so any that is not {expected} is left in local currency."
            : $"The returns of {sources} are in {Words.List(stated)}, not in {expected}.";
    }

    /// <summary>
    /// Factors describe a whole market, so they keep the young and small firms that a strategy's universe leaves out. A
    /// country has its own factors before its years in MSCI's indices too, since its first residual signal needs them.
    /// </summary>
    public InvestableUniverse ForFactors(InvestableUniverse universe)
    {
        var definition = universe.Definition;
        var rules = definition.Rules with
        {
            MinHistory = null,
            CompleteHistory = false,
            DropSmallest = null,
            MinNysePercentile = null,
            MsciYears = false,
        };
        return broad.Get((universe.Market, rules), () =>
            rules == definition.Rules
                ? universe
                : Apply(definition with { Name = $"{definition.Name} for factors", Rules = rules }, universe.Market)
        );
    }

    private InvestableUniverse Apply(Universe universe, Market market)
    {
        var task = new RulesTask(universe, market, sources.Membership(universe));
        return new InvestableUniverse(universe, market, task, task.HasRules);
    }

    private InvestableUniverse Plan(Universe universe)
    {
        var chosen = universe
            .Cleaning.Sources.Select(name =>
                sources.Assets.FirstOrDefault(source => source.Source.Name == name)
                ?? throw new UnavailableException($"an [[assets]] entry with name = \"{name}\".")
            )
            .ToList();
        if (chosen.Count == 0)
        {
            throw new UnavailableException("stock prices or returns. Add an [[assets]] entry.");
        }

        var dropped = new List<string>();
        bool Keeps(bool isOn, string rule, string data, Func<SourceContents, bool> has)
        {
            if (!isOn || chosen.Find(source => !has(source.Contents)) is not { } lacking)
            {
                return isOn;
            }

            dropped.Add(
                universe.IsPreset
                    ? rule
                    : throw new InputException(
                        universe.Place,
                        $"{rule} needs {data}, and the source {lacking.Source.Name} has none. Remove the rule, or add them to the source, naming the column under columns if need be."
                    )
            );
            return false;
        }

        var rules = Rules(universe.Rules, Keeps);
        var cleaning = Countries(universe, chosen) with
        {
            Screens =
            [
                .. universe.Cleaning.Screens.Where(screen =>
                    screen switch
                    {
                        Screen.Static => chosen.Any(source => source.Contents.HasStatics)
                            || Keeps(true, "the static screen", "a Datastream static file", _ => false),
                        Screen.PriceCap => Keeps(true, "the price-cap screen", "quoted prices", contents => contents.Has(Field.Price)),
                        _ => true,
                    }
                ),
            ],
        };
        var market = markets.Get(cleaning, () => Market(universe, cleaning, chosen));
        if (dropped.Count > 0)
        {
            warn(WarningKind.DroppedRule, $"The universe {universe.Name} goes without {Words.List(dropped)}, which the data cannot answer.");
        }

        var strangers = market.Countries.Where(name => Readers.Countries.Find(name) is null).ToList();
        if (rules.MsciYears && strangers.Count > 0)
        {
            warn(WarningKind.Countries, $"The universe {universe.Name} leaves out {Words.Few(strangers)}, for which msci_years has no years.");
        }

        foreach (var source in chosen.Where(source => rules.MinPrice is not null && source.Contents.HasRestatedQuotes))
        {
            warn(
                WarningKind.AdjustedPrices,
                $"min_price tests the closing prices of {source.Source.Name}, which may have been adjusted for later splits. "
                    + "If so it looks ahead, by leaving out future winners; give unadjusted prices in a column of their own, or set min_price = 0."
            );
        }

        return Apply(universe with { Cleaning = cleaning, Rules = rules }, market);
    }

    private static UniverseRules Rules(UniverseRules rules, Func<bool, string, string, Func<SourceContents, bool>, bool> keeps) =>
        rules with
        {
            ShareCodes = keeps(rules.ShareCodes.Count > 0, "share_codes", "share codes", data => data.Has(Field.ShareCode))
                ? rules.ShareCodes
                : [],
            Exchanges = keeps(rules.Exchanges.Count > 0, "exchanges", "exchanges", data => data.Has(Field.Exchange))
                ? [.. rules.Exchanges.Select(Readers.Countries.Exchange)]
                : [],
            MsciYears = keeps(rules.MsciYears, "msci_years", "countries", data => data.Countries.Any(name => name.Length > 0)),
            BookToMarket = keeps(rules.BookToMarket, "book_to_market", "book equity and market values", data =>
                data.Has(Field.BookEquity) && data.Has(Field.MarketValue)
            ),
            MinPrice = keeps(rules.MinPrice is not null, "min_price", "quoted, unadjusted prices", data => data.Has(Field.Price))
                ? rules.MinPrice
                : null,
            DropSmallest = keeps(rules.DropSmallest is not null, "drop_smallest", "market values", data => data.Has(Field.MarketValue))
                ? rules.DropSmallest
                : null,
            MinNysePercentile = keeps(rules.MinNysePercentile is not null, "min_nyse_percentile", "market values and NYSE listings", data =>
                data.Has(Field.MarketValue) && data.Exchanges.Contains("NYSE")
            )
                ? rules.MinNysePercentile
                : null,
        };

    /// <summary>A paper on US stocks runs on any one market, unless it has a universe of its own for other countries.</summary>
    private Cleaning Countries(Universe universe, List<AssetsTask> chosen)
    {
        var cleaning = universe.Cleaning with
        {
            Countries = [.. universe.Cleaning.Countries.Select(Readers.Countries.Code)],
            ExcludedCountries = [.. universe.Cleaning.ExcludedCountries.Select(Readers.Countries.Code)],
        };
        var present = chosen.SelectMany(source => source.Contents.Countries).Where(name => name.Length > 0).Distinct().ToList();
        string paper = universe.Name.Split('/')[0] + "/";
        bool hasOthers = study.Universes.Any(other =>
            other.Name.StartsWith(paper, StringComparison.Ordinal) && other.Cleaning.ExcludedCountries.Count > 0
        );
        if (universe.IsPreset && (present.Count == 0 || (present.Count == 1 && !hasOthers)))
        {
            cleaning = cleaning with { Countries = [] };
        }

        if (
            !universe.IsPreset
            && audit is null
            && cleaning.Countries.Concat(cleaning.ExcludedCountries).FirstOrDefault(name => !present.Contains(name)) is { } unknown
        )
        {
            throw new InputException(
                universe.Place,
                $"no asset is of the country \"{unknown}\". "
                    + (
                        present.Count > 0
                            ? Words.Suggest(unknown, present)
                            : "The data state no country: add a country column, or the key country under [[assets]]."
                    )
            );
        }

        return cleaning.Countries.Count + cleaning.ExcludedCountries.Count == 0 || present.Any(name => Keeps(cleaning, name))
            ? cleaning
            : throw new UnavailableException(
                cleaning.Countries.Count > 0
                    ? $"stocks of {Words.List(cleaning.Countries, "or")}."
                    : $"stocks from outside {Words.List(cleaning.ExcludedCountries)}, with their country in a column, a static file or the source's country key."
            );
    }

    private static bool Keeps(Cleaning cleaning, string country) =>
        (cleaning.Countries.Count == 0 || cleaning.Countries.Contains(country)) && !cleaning.ExcludedCountries.Contains(country);

    private Market Market(Universe universe, Cleaning cleaning, List<AssetsTask> chosen)
    {
        var countries = chosen
            .SelectMany(source => source.Contents.Countries)
            .Distinct()
            .Where(name => Keeps(cleaning, name))
            .Order(StringComparer.Ordinal)
            .ToList();
        if (countries.Remove("") && countries.Count > 1)
        {
            warn(WarningKind.Countries, $"Some assets of the universe {universe.Name} have no country, so sorts by country and factors leave them out.");
        }

        var judged = chosen.Select(source =>
            ((DataSource)source, suspects.Get(source, () => new SuspectsTask(source, audit?.Suspects?.GetValueOrDefault(source.Source.Name))))
        );
        return new Market(cache, universe.Name, new CleaningTask(universe, cleaning, [.. judged]), chosen, countries);
    }
}
