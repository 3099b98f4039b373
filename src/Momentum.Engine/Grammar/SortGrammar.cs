using Momentum.Stages.Factors.Queries;
using Momentum.Stages.Factors.Signals;
using Momentum.Stages.Sorts;
using Momentum.Studies.Toml;

namespace Momentum.Engine.Grammar;

/// <summary>Reads a sorted strategy: a signal, a sort, a weighting and a holding period. Each part reads its own keys.</summary>
internal sealed class SortGrammar(SignalCatalog signals)
{
    private static readonly Key<string> SignalKey = Keys.Naming("signal", Parts.Signals, "What the assets are ranked on.") with
    {
        Values = "a [signal](signals.md)",
    };
    private static readonly Key<string> SortKey = Keys.Naming("sort", Parts.Sorts, "How they are divided.");
    private static readonly Key<string> WeightsKey = Keys.Naming("weights", Parts.Weightings, "How a group's members share its capital.");
    private static readonly Key<int> HoldingKey = Keys.Whole("holding", 1, 1, Keys.MostMonths, "The months for which a cohort is held.");
    private static readonly Key<bool> OverlapKey = Keys.Flag(
        "overlap",
        true,
        "Forms a cohort every month. If false, the next forms when the last is sold."
    );
    private static readonly Key<bool> DriftKey = Keys.Flag(
        "drift",
        false,
        "Lets weights grow with returns while a cohort is held. If false, they are reset each month."
    );
    private static readonly Key<Node?> UniverseKey = Keys.Optional(
        "universe",
        "a universe",
        "The universe to rank, in place of the default one.",
        node => node
    );

    private static readonly Key<string> CountryKey = new(
        "country",
        "`all`, a country or `each`",
        "`all`",
        "The only country to rank. `each` makes a grid of all that the data have.",
        Study.AllCountries,
        node => node.Text
    );

    private static readonly Key<Hurdle?> AboveKey = Keys.Optional(
        "above",
        "a number, or `risk-free`",
        "Buys a chosen asset only if its signal is above this, and otherwise keeps its weight in cash. "
            + "For `time-series` it is 0 by default.",
        node => new Hurdle(node.Is("risk-free") ? null : node.Number(-1e15, 1e15))
    );

    public static IReadOnlyList<Key> OwnKeys { get; } =
    [
        SignalKey,
        ReversedSignal.Key,
        SortKey,
        WithinSort.Key,
        DoubleSort.Key,
        DoubleSort.GroupsKey,
        DoubleSort.KindKey,
        SortRecipe.LegsKey,
        AboveKey,
        WeightsKey,
        HoldingKey,
        OverlapKey,
        DriftKey,
        UniverseKey,
        CountryKey,
        CountrySort.Key,
    ];

    public SortRecipe Read(KeyReader keys)
    {
        var signal = keys[SignalKey.Name] is { } name ? signals.Read(name, keys) : Parts.Signals[0].Read(keys);
        if (keys.Get(ReversedSignal.Key))
        {
            signal = new ReversedSignal(signal);
        }

        var weights = keys.Choose(WeightsKey, Parts.Weightings);
        var sort = ReadSort(keys, weights);
        var holding = new Holding(keys.Get(HoldingKey), keys.Get(OverlapKey), keys.Get(DriftKey));
        string country = keys.Get(CountryKey);
        var recipe = new SortRecipe(keys.FindUniverse(keys.Get(UniverseKey)), signal, sort, weights, holding)
        {
            Country = country == Study.AllCountries ? null : Countries.Code(country),
            IsLongOnly = keys.Get(SortRecipe.LegsKey),
            Above = keys.Get(AboveKey) ?? (sort.IsTimeSeries ? new Hurdle(0) : null),
        };
        RefuseMisfits(keys, recipe);
        return recipe;
    }

    private static void RefuseMisfits(KeyReader keys, SortRecipe recipe)
    {
        if (recipe.Weights.Objection(recipe.Signal, recipe.Sort) is { } objection)
        {
            throw keys.Error(WeightsKey, objection);
        }

        if (recipe.Sort.CarriesHoldings && recipe.Holding.Months > 1)
        {
            throw keys.Error(
                BufferedSort.Key,
                "keep decides each month whether a holding stays, so it needs holding = 1. Remove one or the other."
            );
        }

        if (recipe.Above is not null && !recipe.IsAccount)
        {
            throw keys.Error(
                AboveKey,
                "above moves weight to cash, which a spread does not hold. Add legs = \"long\" or sort = \"time-series\"."
            );
        }

        if (recipe.Above is { Level: null } && recipe.Signal is not ReturnSignal)
        {
            throw keys.Error(
                AboveKey,
                "the risk-free return can be compared only with the return signal, not reversed. Give above a number."
            );
        }

        if (recipe.Above is not null && recipe.Holding is { Drift: true, Months: > 1 })
        {
            throw keys.Error(DriftKey, "weights drift within a leg, and not between a leg and cash. Remove drift, or hold for one month.");
        }
    }

    private static Sort ReadPlainSort(KeyReader keys, Weighting weights)
    {
        if (weights.OwnSort() is not { } own)
        {
            return keys.Choose(SortKey, Parts.Sorts);
        }

        if (keys.Get(SortKey) != SortKey.Default || keys.Has(TopSort.Key) || keys.Has(BufferedSort.Key))
        {
            throw keys.Error(
                WeightsKey,
                $"{weights.Word} weights hold every ranked asset, so they do not go with top, keep or another sort."
            );
        }

        return own;
    }

    private Sort ReadSort(KeyReader keys, Weighting weights)
    {
        var plain = ReadPlainSort(keys, weights);
        var sort = plain;
        if (keys.Get(DoubleSort.Key) is { } control)
        {
            sort = DoubleSort.Read(keys, sort, signals.Named(control));
        }

        if (keys.Get(WithinSort.Key) is { } within)
        {
            if (plain.IsTimeSeries)
            {
                throw within.Error("a time-series sort compares no asset with another, so within would change nothing. Remove it.");
            }

            string column = OtherColumn.NameOf(within.Text);
            sort = new WithinSort(sort, column, SqlSignal.OfLabels(within.Place, column));
        }

        return keys.Get(CountrySort.Key, otherwise: plain is SizeSort) ? new CountrySort(sort) : sort;
    }
}
