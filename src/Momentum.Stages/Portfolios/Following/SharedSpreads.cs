namespace Momentum.Stages.Portfolios.Following;

/// <summary>
/// The monthly figures of the long-short strategies that hold one sort's cohorts in one way, for different periods. The first
/// of them to need a stretch of months follows the cohorts through it for them all.
/// </summary>
internal sealed class SharedSpreads(Cohorts cohorts, SortRecipe recipe, Lazy<Slots> slots)
{
    /// <summary>Each stretch must first catch up on the cohorts that it holds, and stretches run side by side.</summary>
    private const int MonthsInStretch = 180;

    private readonly HashSet<Holding> holdings = [];

    private Market Market => cohorts.Ranking.Market;

    /// <summary>
    /// The holding period that the slots allow for. Their order sets the last bit of a sum, so it must follow from a strategy's own
    /// period, and not from its neighbours'.
    /// </summary>
    public static int HorizonOf(Holding holding) => 12 * (int)Math.Ceiling(holding.Months / 12.0);

    /// <summary>Says, while the study is planned, that a strategy has this period.</summary>
    public void Add(Holding holding) => holdings.Add(holding);

    /// <summary>Those of the months in which the strategy holds a portfolio.</summary>
    public Dictionary<YearMonth, Earned> Earn(Holding holding, MonthRange months, ParallelOptions parallel)
    {
        YearMonth[] firsts = [.. months.Months.Select(month => month - ((month - default(YearMonth)) % MonthsInStretch)).Distinct()];
        var stretches = new Stretch[firsts.Length];
        Parallel.For(0, firsts.Length, parallel, i => stretches[i] = Market.Cache.Cached(this, firsts[i], () => Follow(firsts[i])));
        return stretches.SelectMany(stretch => stretch.ByHolding[holding]).Where(month => months.Contains(month.Key)).ToDictionary();
    }

    private static Earned Hold(HoldingPeriod period, MarketMonth now, int[] omitted)
    {
        double replaced = period.Legs[0].ShareNew() + period.Legs[1].ShareNew();
        var bought = period.Legs[0].Hold(now, interest: 0);
        var sold = period.Legs[1].Hold(now, interest: 0);
        return new Earned(bought.Excess, sold.Excess, bought.Excess - sold.Excess)
        {
            Turnover = (bought.Traded + sold.Traded) / 2,
            Replaced = replaced,
            Omitted = omitted.Take(period.Holding.Cohorts).Sum(),
            WeightSums = (bought.Weight, sold.Weight),
        };
    }

    private Stretch Follow(YearMonth first)
    {
        var follower = new CohortFollower(recipe, holdings, slots.Value.Width);
        var now = new MarketMonth(Market, slots.Value, recipe.Weights.FollowsMarketValue);
        var earned = holdings.ToDictionary(holding => holding, _ => new Dictionary<YearMonth, Earned>());
        var months = new MonthRange(first - holdings.Max(holding => holding.Months) - 1, first + (MonthsInStretch - 1));
        foreach (var month in months.Within(Market.Returns.Months).Months)
        {
            now.MoveTo(month);

            // The month before the first is held too, for the turnover that follows it.
            if (month >= first - 1)
            {
                int[] omitted = follower.Omitted(now);
                foreach (var period in follower.Open(now))
                {
                    earned[period.Holding][month] = Hold(period, now, omitted);
                }
            }

            follower.EndMonth(now, cohorts[month]);
        }

        foreach (var byMonth in earned.Values)
        {
            byMonth.Remove(first - 1);
        }

        return new Stretch(earned);
    }

    private sealed record Stretch(Dictionary<Holding, Dictionary<YearMonth, Earned>> ByHolding) : ISized
    {
        public long Bytes => ByHolding.Values.Sum(byMonth => 200L * byMonth.Count);
    }
}
