namespace Momentum.Stages.Strategies;

/// <summary>One month of a sorted strategy: its legs as they open, what they earn, and the legs that this leaves.</summary>
internal sealed record Position(Leg Long, Leg Short, double LongReturn, double ShortReturn, Leg DriftedLong, Leg DriftedShort, int Omitted)
{
    /// <summary>Turnover from the month before, or from cash if there was none.</summary>
    public double TurnoverSince(Position? before, Exposure exposureBefore, Exposure exposure, int assets) =>
        Leg.Turnover(before?.DriftedLong ?? Leg.Cash, exposureBefore.Winners, Long, exposure.Winners, assets)
        + Leg.Turnover(before?.DriftedShort ?? Leg.Cash, exposureBefore.Losers, Short, exposure.Losers, assets);

    /// <summary>The whole change from the weights that the month before opened with, as if they had not drifted.</summary>
    public double TradeVolumeSince(Position? before, Exposure exposureBefore, Exposure exposure, int assets)
    {
        var undrifted = before is null ? null : before with { DriftedLong = before.Long, DriftedShort = before.Short };
        return 2 * TurnoverSince(undrifted, exposureBefore, exposure, assets);
    }
}

/// <summary>What a sorted strategy holds in each month: the cohorts of a sort, held as Jegadeesh and Titman (1993) hold them.</summary>
internal sealed class Portfolio(Cohorts cohorts, Holding holding)
{
    private readonly Lazy<Weigher> weigher = new(() => new Weigher(cohorts.Ranking.Market, holding.Weights, holding.Drift));
    private readonly object paths = (cohorts, holding.Weights, holding.Drift);

    public Cohorts Cohorts => cohorts;

    public Holding Holding => holding;

    public Market Market => cohorts.Ranking.Market;

    public InvestableUniverse Universe => cohorts.Ranking.Universe;

    /// <summary>Null unless every cohort of the month exists and has a return in both legs.</summary>
    public Position? In(YearMonth month)
    {
        int omitted = 0;
        if (Legs(weigher.Value, month, month, ref omitted) is not var (bought, sold))
        {
            return null;
        }

        var (longs, shorts) = (bought.Earn(Market.Returns, month), sold.Earn(Market.Returns, month));
        return new Position(bought, sold, longs.Return, shorts.Return, longs.Drifted, shorts.Drifted, omitted);
    }

    /// <summary>The legs to open in the month after the last known one, without the assets that can no longer be bought.</summary>
    public (Leg Long, Leg Short)? After(YearMonth last)
    {
        int omitted = 0;
        return Legs(new Weigher(Market, holding.Weights, holding.Drift, Market.Delisted), last + 1, last, ref omitted);
    }

    /// <summary>The mean over the month's cohorts of each group's return; NaN for a group that one of them lacks.</summary>
    public double[] GroupReturns(YearMonth month)
    {
        double[] means = new double[cohorts.Sort.Groups];
        foreach (var formed in Held(month))
        {
            var returns = Market.Cache.Cached(paths, formed, () =>
                new Paths([.. cohorts[formed].Groups.Select(group => weigher.Value.Path(group, cohorts.LongestHolding))])
            );
            for (int group = 0; group < means.Length; group++)
            {
                means[group] += returns.ByGroup[group][month - formed - 1] / holding.Cohorts;
            }
        }

        return means;
    }

    private List<YearMonth> Held(YearMonth month) =>
        [.. new MonthRange(month - holding.Months, month - 1).Months.Where(formed => cohorts[formed].Exists)];

    private (Leg Long, Leg Short)? Legs(Weigher scales, YearMonth month, YearMonth judged, ref int omitted)
    {
        var held = Held(month).ConvertAll(formed => cohorts[formed].Groups);
        return
            held.Count == holding.Cohorts
            && scales.Combine(held.ConvertAll(groups => groups[^1]), month, judged, ref omitted) is { } bought
            && scales.Combine(held.ConvertAll(groups => groups[0]), month, judged, ref omitted) is { } sold
            ? (bought, sold)
            : null;
    }

    private sealed record Paths(double[][] ByGroup) : ISized
    {
        public long Bytes => ByGroup.Sum(path => 32 + (8L * path.Length));
    }
}
