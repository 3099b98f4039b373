namespace Momentum.Stages.Portfolios.Following;

/// <summary>A holding period and its legs: two for a spread, and for an account one, in which short weights are negative.</summary>
internal sealed record HoldingPeriod(Holding Holding, HeldLeg[] Legs);

/// <summary>
/// Follows one sort's cohorts for several holding periods at once. It adds up the cohorts from the newest back, so that each
/// period's weights are a step on the way to the next one's.
/// </summary>
internal sealed class CohortFollower
{
    private readonly SortRecipe recipe;
    private readonly List<HoldingPeriod> periods;
    private readonly List<(YearMonth Formed, FollowedLeg Long, FollowedLeg Short)> newestFirst = [];
    private readonly double[][] weights;

    /// <param name="recipe">All but its holding period counts.</param>
    /// <param name="holdings">The periods, each once.</param>
    /// <param name="width">That of the <see cref="Slots"/>.</param>
    public CohortFollower(SortRecipe recipe, IEnumerable<Holding> holdings, int width)
    {
        this.recipe = recipe;
        weights = recipe.IsAccount ? [new double[width]] : [new double[width], new double[width]];
        HoldingPeriod PeriodOf(Holding holding) => new(holding, Array.ConvertAll(weights, leg => new HeldLeg(leg, holding.Cohorts)));
        periods = [.. holdings.OrderBy(holding => holding.Months).Select(PeriodOf)];
    }

    /// <summary>
    /// The periods that hold a portfolio in the month, shortest first. Each one's weights last until the next is asked for.
    /// </summary>
    public IEnumerable<HoldingPeriod> Open(MarketMonth now)
    {
        Array.ForEach(weights, Array.Clear);
        int added = 0;
        bool isWhole = true;
        bool holdsAny = false;
        foreach (var period in periods)
        {
            while (added < newestFirst.Count && now.Month - newestFirst[added].Formed <= period.Holding.Months)
            {
                var (_, bought, sold) = newestFirst[added];
                bool hasLong = bought.AddTo(weights[0], 1, now);
                bool hasShort = sold.AddTo(weights[^1], recipe.IsAccount ? -1 : 1, now);
                isWhole &= (hasLong || !bought.IsFunded) && (hasShort || !sold.IsFunded);
                holdsAny |= hasLong || hasShort;
                added++;
            }

            if (added == period.Holding.Cohorts && (isWhole || (recipe.IsAccount && holdsAny)))
            {
                yield return period;
            }
            else
            {
                Array.ForEach(period.Legs, leg => leg.Close());
            }
        }
    }

    /// <summary>How many members each cohort leaves out in the month, from the newest back.</summary>
    public int[] Omitted(MarketMonth now) => [.. newestFirst.Select(held => held.Long.Omitted(now) + held.Short.Omitted(now))];

    /// <summary>Lets the month's returns pass, and takes in the cohort that forms at its end, if one does.</summary>
    public void EndMonth(MarketMonth now, Cohort? cohort)
    {
        newestFirst.RemoveAll(held => now.Month - held.Formed >= periods[^1].Holding.Months);
        if (recipe.Holding.Drift)
        {
            foreach (var (_, bought, sold) in newestFirst)
            {
                bought.Grow(now.Returns);
                sold.Grow(now.Returns);
            }
        }

        if (cohort is { Exists: true })
        {
            bool isRevalued = recipe.Weights.FollowsMarketValue && !recipe.Holding.Drift;
            var bought = new FollowedLeg(cohort.Long, now.SlotOf, isRevalued);
            var sold = new FollowedLeg(cohort.Short, now.SlotOf, isRevalued);
            newestFirst.Insert(0, (now.Month, bought, sold));
        }
    }
}
