using Momentum.Stages.Portfolios.Following;

namespace Momentum.Stages.Portfolios.Sweeps;

/// <summary>A variant that is a sort, as its task needs it.</summary>
internal sealed record SortedVariant(int Position, Strategy Definition, CohortRule Rule, AssetCosts? Costs)
{
    public SortRecipe Recipe => (SortRecipe)Definition.Recipe;

    public Schedule Schedule => Schedule.Of(Recipe.Holding, Definition.Sample);
}

/// <summary>Holds one sort's cohorts for all the variants that differ only in their holding period, cost or sample.</summary>
internal sealed class VariantFollower
{
    private readonly bool isAccount;
    private readonly Schedule schedule;
    private readonly ILookup<Holding, SortedVariant> byHolding;
    private readonly CohortFollower follower;
    private YearMonth? firstFormed;

    public VariantFollower(IReadOnlyList<SortedVariant> variants, int width)
    {
        isAccount = variants[0].Recipe.IsAccount;
        schedule = variants[0].Schedule;
        byHolding = variants.ToLookup(variant => variant.Recipe.Holding);
        follower = new CohortFollower(variants[0].Recipe, byHolding.Select(alike => alike.Key), width);
    }

    public void Earn(MarketMonth now, double? interest, SweepMonth figures)
    {
        foreach (var period in follower.Open(now))
        {
            Hold(period, now, isAccount ? interest : 0, figures);
        }
    }

    public void EndMonth(MarketMonth now, Cohort cohort)
    {
        if (cohort.Exists && now.Month >= schedule.NotBefore)
        {
            firstFormed ??= now.Month;
        }

        bool isDue = firstFormed is { } first && (now.Month - first) % schedule.Every == 0;
        follower.EndMonth(now, isDue ? cohort : null);
    }

    private static double? OwnCosts(SortedVariant variant, HeldLeg[] legs, MarketMonth now)
    {
        if (variant.Costs is null)
        {
            return null;
        }

        double[] prices = now.Prices(variant.Costs) ?? throw AssetCosts.NoneKnown(variant.Definition, now.Month);
        for (int slot = 0; slot < prices.Length; slot++)
        {
            if (legs[0].Involves(slot) || legs[^1].Involves(slot))
            {
                variant.Costs.Check(variant.Definition, now.AssetAt(slot), prices[slot], now.Month);
            }
        }

        return legs.Sum(leg => leg.Cost(prices));
    }

    private void Hold(HoldingPeriod period, MarketMonth now, double? interest, SweepMonth figures)
    {
        var reported = byHolding[period.Holding].Where(variant => interest is not null && variant.Definition.Sample.Contains(now.Month));
        var charges = reported.Select(variant => (variant, OwnCosts(variant, period.Legs, now))).ToList();
        var bought = period.Legs[0].Hold(now, interest ?? 0);
        var sold = isAccount ? default : period.Legs[1].Hold(now, interest: 0);
        double ret = bought.Excess - sold.Excess;
        double traded = bought.Traded + sold.Traded;
        foreach (var (variant, charge) in charges)
        {
            figures.Returns[variant.Position] = ret;
            figures.Turnovers[variant.Position] = traded / 2;
            figures.NetReturns[variant.Position] = ret - (charge ?? variant.Definition.Cost * traded);
        }
    }
}
