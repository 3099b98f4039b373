using Momentum.Stages.Portfolios.Sweeps;

namespace Momentum.Engine.Planning;

/// <summary>Shares a sweep's variants out among tasks: one for each ranking, or for an overlay, one that gathers them.</summary>
internal sealed class SweepPlanner(StrategyPlanner planner, UniversePlanner universes)
{
    /// <summary>The strategies that were planned as steps of sweeps.</summary>
    public List<StrategyResults> Hidden { get; } = [];

    public SweepResults Plan(Sweep sweep)
    {
        bool isSorted = sweep.Variants.All(variant => variant.Definition.Recipe is SortRecipe);
        List<SweepTask> tasks = isSorted ? [.. ByRanking(sweep)] : [Gathered(sweep)];
        foreach (var task in tasks)
        {
            var samples = task.Variants.Select(each => planner.OpenEnded(each.Variant.Definition).Sample);
            task.Require(samples.Aggregate((one, other) => one.Span(other)));
        }

        return new SweepResults(sweep, tasks);
    }

    private static T Demand<T>(Sweep sweep, Variant variant, Func<T> make) =>
        SeriesFinder.Demand(sweep.Place, $"the variant {variant.Name} of the sweep {sweep.Name}", make);

    private GatheredVariantsTask Gathered(Sweep sweep)
    {
        var strategies = sweep.Variants.Select(variant => Demand(sweep, variant, () => planner[variant.Definition.Name])).ToList();
        strategies.ForEach(strategy => strategy.Task.Require(strategy.Definition.Sample));
        Hidden.AddRange(strategies);
        var planned = sweep.Variants.Select((variant, index) => new PlannedVariant(variant, index + 1, strategies[index].LookAhead));
        return new GatheredVariantsTask(sweep, [.. planned], strategies);
    }

    private IEnumerable<SweepTask> ByRanking(Sweep sweep)
    {
        var sorted = sweep.Variants.Select((variant, index) => (Number: index + 1, Variant: variant, Sorted: Demand(sweep, variant, () => Connect(variant)))).ToList();
        int longest = sorted.Max(each => each.Sorted.Recipe.Holding.Months);
        foreach (var family in sorted.GroupBy(each => LabelOf(each.Sorted.Rule.Ranking)))
        {
            var universe = family.First().Sorted.Rule.Ranking.Universe;
            yield return new SortedVariantsTask(
                sweep,
                family.Key,
                [.. family.Select(each => new PlannedVariant(each.Variant with { Definition = each.Sorted.Definition }, each.Number, universe.LookAhead))],
                [.. family.Select((each, position) => each.Sorted with { Position = position })],
                planner.Once((universe.Market, longest), () => new Lazy<Slots>(() => new Slots(universe.Market, longest))),
                family.Any(each => each.Sorted.Recipe.IsAccount) ? planner.RiskFree : RiskFree.Zero
            );
        }
    }

    private static string LabelOf(Ranking ranking)
    {
        string country = ranking.Country is null ? "" : $", {ranking.Country}";
        return $"{ranking}{country}{string.Concat(ranking.AlsoNeeded.Select(other => $", with {other.Label}"))}";
    }

    private SortedVariant Connect(Variant variant)
    {
        var definition = planner.OpenEnded(variant.Definition);
        var recipe = (SortRecipe)definition.Recipe;
        var universe = universes[recipe.Universe];
        SortPlanner.Check(recipe, universe, definition.Sample);

        // How a cohort is held has no bearing on who is in it.
        var rule = planner.Once(recipe with { Holding = new Holding(1, Overlap: true, Drift: false) }, () =>
            new SortPlanner(planner).Rule(recipe, universe, planner.Signal(recipe.Signal, universe))
        );
        return new SortedVariant(0, definition, rule, planner.CostsOf(definition, universe));
    }
}
