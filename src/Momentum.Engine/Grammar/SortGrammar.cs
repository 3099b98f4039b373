using Momentum.Stages.Sorts;
using Momentum.Studies.Toml;

namespace Momentum.Engine.Grammar;

/// <summary>Reads a sorted strategy: a signal, a sort, a weighting and a holding period. Each part reads its own keys.</summary>
internal static class SortGrammar
{
    private static readonly Key<string> SignalKey = Keys.Naming("signal", Parts.Signals, "What the assets are ranked on.");
    private static readonly Key<string> SortKey = Keys.Naming("sort", Parts.Sorts, "How they are divided.");
    private static readonly Key<string> WeightsKey = Keys.Naming("weights", Parts.Weightings, "How a group's members share its capital.");
    private static readonly Key<int> HoldingKey = Keys.Whole("holding", 1, 1, Keys.MostMonths, "The months for which a cohort is held.");
    private static readonly Key<bool> OverlapKey = Keys.Flag("overlap", true, "Forms a cohort every month. If false, the next forms when the last is sold.");
    private static readonly Key<bool> DriftKey = Keys.Flag("drift", false, "Lets weights grow with returns while a cohort is held. If false, they are reset each month.");
    private static readonly Key<Node?> UniverseKey = Keys.Optional("universe", "a universe", "The universe to rank, in place of the default one.", node => node);

    private static readonly Key<string> CountryKey = new(
        "country",
        "`all`, a country or `each`",
        "`all`",
        "The only country to rank. `each` makes a grid of all that the data have.",
        Study.AllCountries,
        node => node.Text
    );

    public static IReadOnlyList<Key> OwnKeys { get; } =
    [SignalKey, SortKey, WeightsKey, HoldingKey, OverlapKey, DriftKey, UniverseKey, CountryKey, CountrySort.Key];

    public static SortRecipe Read(KeyReader keys)
    {
        var signal = keys.Choose(SignalKey, Parts.Signals);
        var weights = keys.Choose(WeightsKey, Parts.Weightings);
        var sort = keys.Choose(SortKey, Parts.Sorts);
        if (keys.Get(CountrySort.Key, otherwise: sort is SizeSort))
        {
            sort = new CountrySort(sort);
        }

        if (weights.Objection(signal, sort) is { } objection)
        {
            throw keys.Error(WeightsKey, objection);
        }

        var holding = new Holding(keys.Get(HoldingKey), keys.Get(OverlapKey), keys.Get(DriftKey));
        string country = keys.Get(CountryKey);
        return new SortRecipe(keys.FindUniverse(keys.Get(UniverseKey)), signal, sort, weights, holding)
        {
            Country = country == Study.AllCountries ? null : Countries.Code(country),
        };
    }
}
