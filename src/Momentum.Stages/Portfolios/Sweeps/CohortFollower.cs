namespace Momentum.Stages.Portfolios.Sweeps;

/// <summary>A variant that is a sort, as its task needs it.</summary>
internal sealed record SortedVariant(int Position, Strategy Definition, CohortRule Rule, AssetCosts? Costs)
{
    public SortRecipe Recipe => (SortRecipe)Definition.Recipe;

    public Schedule Schedule => Schedule.Of(Recipe.Holding, Definition.Sample);
}

/// <summary>
/// Follows one sort's cohorts for all the variants that differ only in their holding period, cost or sample. It adds up
/// the cohorts from the newest back, so that each holding period's weights are a step on the way to the next one's.
/// </summary>
internal sealed class CohortFollower
{
    private readonly SortRecipe recipe;
    private readonly Schedule schedule;
    private readonly List<HoldingPeriod> periods;
    private readonly List<(YearMonth Formed, FollowedLeg Long, FollowedLeg Short)> newestFirst = [];

    /// <summary>A spread has a vector for each leg. An account has one, in which short weights are negative.</summary>
    private readonly double[][] weights;

    private YearMonth? firstFormed;

    public CohortFollower(IReadOnlyList<SortedVariant> variants, int width)
    {
        recipe = variants[0].Recipe;
        schedule = variants[0].Schedule;
        double[][] Vectors() => recipe.IsAccount ? [new double[width]] : [new double[width], new double[width]];
        weights = Vectors();
        periods =
        [
            .. variants.GroupBy(variant => variant.Recipe.Holding).Select(alike => new HoldingPeriod(alike.Key, [.. alike], Vectors())),
        ];
        periods.Sort((one, other) => one.Holding.Months - other.Holding.Months);
    }

    public void Earn(MarketMonth now, double? interest, SweepMonth figures)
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
                Hold(period, now, recipe.IsAccount ? interest : 0, figures);
            }
            else
            {
                Array.ForEach(period.Drifted, Array.Clear);
            }
        }
    }

    /// <summary>Lets the month's returns pass, and takes in the cohort that forms at its end if one is due.</summary>
    public void EndMonth(MarketMonth now, Cohort cohort)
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

        if (!cohort.Exists || now.Month < schedule.NotBefore)
        {
            return;
        }

        firstFormed ??= now.Month;
        if ((now.Month - firstFormed.Value) % schedule.Every == 0)
        {
            bool isRevalued = recipe.Weights.FollowsMarketValue && !recipe.Holding.Drift;
            newestFirst.Insert(
                0,
                (now.Month, new FollowedLeg(cohort.Long, now.SlotOf, isRevalued), new FollowedLeg(cohort.Short, now.SlotOf, isRevalued))
            );
        }
    }

    private void Hold(HoldingPeriod period, MarketMonth now, double? interest, SweepMonth figures)
    {
        double scale = 1.0 / period.Holding.Cohorts;
        var reported = interest is null ? [] : period.Variants.FindAll(variant => variant.Definition.Sample.Contains(now.Month));
        var charges = reported.ConvertAll(variant => OwnCosts(variant, period, now));
        double ret = 0;
        double traded = 0;
        for (int leg = 0; leg < weights.Length; leg++)
        {
            var (weight, gain) = Lanes.Earn(weights[leg], now.Returns);
            double excess = scale * (gain - (weight * (interest ?? 0)));
            ret += leg == 0 ? excess : -excess;
            traded += Lanes.Trade(weights[leg], scale, period.Drifted[leg], now.Returns, worth: 1 + (interest ?? 0) + excess);
        }

        foreach (var (variant, charge) in reported.Zip(charges))
        {
            figures.Returns[variant.Position] = ret;
            figures.Turnovers[variant.Position] = traded / 2;
            figures.NetReturns[variant.Position] = ret - (charge ?? variant.Definition.Cost * traded);
        }
    }

    private double? OwnCosts(SortedVariant variant, HoldingPeriod period, MarketMonth now)
    {
        if (variant.Costs is null)
        {
            return null;
        }

        double[] prices = now.Prices(variant.Costs) ?? throw AssetCosts.NoneKnown(variant.Definition, now.Month);
        for (int slot = 0; slot < prices.Length; slot++)
        {
            if (weights[0][slot] != period.Drifted[0][slot] || weights[^1][slot] != period.Drifted[^1][slot])
            {
                variant.Costs.Check(variant.Definition, now.AssetAt(slot), prices[slot], now.Month);
            }
        }

        return weights.Zip(period.Drifted, (leg, drifted) => Lanes.Cost(leg, 1.0 / period.Holding.Cohorts, drifted, prices)).Sum();
    }

    /// <summary>The variants with one holding period, and the weights that the last month left them.</summary>
    private sealed record HoldingPeriod(Holding Holding, List<SortedVariant> Variants, double[][] Drifted);
}
