using Momentum.Stages.Overlays;
using Momentum.Stages.Portfolios;

namespace Momentum.Engine.Planning;

/// <summary>Plans the task that yields each strategy, and works out what it knows that a trader could not.</summary>
internal sealed class StrategyPlanner(
    Study study,
    TableCache cache,
    UniversePlanner universes,
    SeriesFinder series,
    FactorPlanner factors,
    SortPlanner sorts,
    YearMonth lastInput
)
{
    private readonly Dictionary<string, Strategy> definitions = study.Strategies.ToDictionary(strategy => strategy.Name);
    private readonly Memo<string, StrategyResults> planned = new();

    public StrategyResults this[string name] => planned.Get(name, () =>
        {
            // Input ends where the study does, so a later end must not make the strategy look new.
            var definition = definitions[name];
            definition =
                definition.Sample.Through < lastInput
                    ? definition
                    : definition with
                    {
                        Sample = definition.Sample with { Through = YearMonth.Latest },
                    };
            var strategy = definition.Recipe switch
            {
                SortRecipe sort => Sorted(definition, sort),
                SeriesRecipe supplied => Supplied(definition, supplied),
                OverlayRecipe { Overlay: SignalRatioFilter filter } recipe => Filtered(definition, this[recipe.Base], filter),
                OverlayRecipe recipe => Scaled(definition, this[recipe.Base], recipe.Overlay),
                _ => throw new InvalidOperationException($"No task makes {definition.Recipe}."),
            };
            return definition.Cost > 0 && strategy.Portfolio is null
                ? throw new UnavailableException("holdings to charge its cost on, and a ready-made series has none. Remove cost.")
                : strategy;
        });

    public bool Has(string name) => definitions.ContainsKey(name);

    /// <summary>The universe whose factors stand for a strategy that has none of its own; null if there are no assets.</summary>
    public InvestableUniverse? UniverseOrNone(string? name)
    {
        // A universe that leaves out a country is not the one that supplied factors describe.
        var definition = study.Universes.FirstOrDefault(universe => universe.Name == name) ?? study.Universes[0];
        return study.Assets.Count == 0 && definition.Cleaning.ExcludedCountries.Count == 0 ? null : universes[definition.Name];
    }

    private StrategyResults Sorted(Strategy definition, SortRecipe recipe)
    {
        var universe = universes[recipe.Universe];
        recipe = recipe with
        {
            Sort = recipe.Sort with { Country = recipe.Sort.Country is { } country ? Readers.Countries.Code(country) : null },
        };
        SortPlanner.Check(recipe, universe, definition.Sample);
        var signal = sorts.Signal(recipe.Signal, universe);
        var strategy = new StrategyResults(cache, definition)
        {
            Portfolio = sorts.Portfolio(StageName.Portfolios, recipe, new Ranking(signal, universe, recipe.Sort.Country), definition.Sample),
            RawSignal = signal,
            Recipes = [recipe],
            HasDaily = universe.Market.HasDaily,
            HasLegs = true,
            LookAhead = universe.LookAhead,
        };
        strategy.Task = new SortedStrategyTask(StageName.Portfolios, strategy);
        return strategy;
    }

    private StrategyResults Supplied(Strategy definition, SeriesRecipe recipe)
    {
        var (bought, sold) = (
            series.Returns(series.Find(recipe.Long)),
            recipe.Short is null ? null : series.Returns(series.Find(recipe.Short))
        );
        var strategy = new StrategyResults(cache, definition)
        {
            Recipes = [recipe],
            HasDaily = bought.HasDaily && sold?.HasDaily != false,
            HasLegs = sold is not null,
        };
        strategy.Task = new SeriesStrategyTask(strategy, bought, sold);
        return strategy;
    }

    private StrategyResults Filtered(Strategy definition, StrategyResults beneath, SignalRatioFilter settings)
    {
        if (beneath.Root != beneath || beneath.Recipes[0] is not SortRecipe recipe)
        {
            throw new UnavailableException(
                beneath.Portfolio is null
                    ? $"a sort of assets to filter, and {beneath.Name} is a ready-made series. Give it a sorted base."
                    : $"an unscaled sort to filter, and {beneath.Name} is scaled. Filter the sort first, then scale the filtered strategy."
            );
        }

        int assets = beneath.Portfolio!.Market.Sources.Sum(source => source.Contents.Assets);
        if (assets < settings.MinAssets)
        {
            throw new UnavailableException($"{settings.MinAssets} assets for min_assets, and the data have {assets}. Lower min_assets.");
        }

        var (filter, search) = sorts.Filter(beneath.Portfolio, beneath.RawSignal!, recipe.Signal, settings);
        var strategy = new StrategyResults(cache, definition)
        {
            Portfolio = sorts.Portfolio(StageName.Overlays, recipe, beneath.Portfolio.Cohorts.Ranking with { Signal = filter }, definition.Sample),
            RawSignal = beneath.RawSignal,
            Filter = (filter, search),
            Recipes = [.. beneath.Recipes, definition.Recipe],
            HasDaily = beneath.HasDaily,
            HasLegs = true,
            LookAhead = LookAheadReasons.Join(beneath.LookAhead, settings.LookAhead()),
        };
        strategy.Task = new SortedStrategyTask(StageName.Overlays, strategy, filter.WhyEmpty);
        return strategy;
    }

    /// <summary>A preset goes without a history that the data cannot make, which is then listed as skipped.</summary>
    private StrategyResults? History(Overlay overlay)
    {
        if (overlay is not DynamicScaling { History: { } name })
        {
            return null;
        }

        try
        {
            return this[name];
        }
        catch (UnavailableException) when (definitions[name].IsOptional)
        {
            return null;
        }
    }

    private StrategyResults Scaled(Strategy definition, StrategyResults beneath, Overlay overlay)
    {
        bool splitsLegs = overlay is PartialMomentSwitch or PartialMomentScale;
        if (overlay is ConstantVolatility or DynamicScaling && !beneath.HasDaily)
        {
            throw new UnavailableException(
                $"daily returns of {beneath.Root.Name} to forecast its volatility. Add the daily file to the path of its {(beneath.Portfolio is null ? "[series]" : "[[assets]]")} entry."
            );
        }

        if (splitsLegs && !beneath.HasLegs)
        {
            throw new UnavailableException(
                $"the two legs of {beneath.Root.Name}, which is only a spread. Give it long and short in place of series."
            );
        }

        InvestableUniverse? Universe() => beneath.Portfolio?.Universe ?? UniverseOrNone($"{definition.Paper}/{Studies.Universe.Default}");
        var market =
            overlay is DynamicScaling ? factors.DailyMarket(Universe(), beneath.Portfolio?.Cohorts.Sort.Country ?? Study.AllCountries) : null;
        var moments = splitsLegs ? factors.PartialMoments(Universe) : null;
        var history = History(overlay);
        Scaling scaling = overlay switch
        {
            ConstantVolatility settings => new ConstantVolatilityScaling(settings),
            DynamicScaling settings => new DynamicWeights(settings, market!, factors.RiskFree, history),
            PartialMomentSwitch settings => new SwitchingWeights(settings, moments!),
            PartialMomentScale settings => new DecomposedWeights(settings, moments!),
            SentimentScaling settings => new SentimentWeights(settings, factors.Sentiment),
            _ => throw new InvalidOperationException($"No task applies {overlay}."),
        };
        var strategy = new StrategyResults(cache, definition, beneath)
        {
            Portfolio = beneath.Portfolio,
            RawSignal = beneath.RawSignal,
            Filter = beneath.Filter,
            Recipes = [.. beneath.Recipes, definition.Recipe],
            HasDaily = beneath.HasDaily,
            HasLegs = beneath.HasLegs,
            LookAhead = LookAheadReasons.Join(beneath.LookAhead, history?.LookAhead, overlay.LookAhead()),
        };
        bool holdsCash = strategy.Recipes.Any(recipe => recipe is OverlayRecipe { Overlay: PartialMomentSwitch or PartialMomentScale });
        strategy.Task = new ScaledStrategyTask(strategy, beneath, scaling, holdsCash ? factors.RiskFree : new RiskFree(null));
        return strategy;
    }
}
