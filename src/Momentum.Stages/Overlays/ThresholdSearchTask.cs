namespace Momentum.Stages.Overlays;

/// <summary>
/// Stores signal ratios, and what a cohort formed at each threshold would have earned. Every criterion and every
/// minimum count chooses from these same results, and each month is sorted once for all thresholds.
/// </summary>
internal sealed class ThresholdSearchTask : MonthlyTask
{
    /// <summary>Thresholds run from -1 to 1 in twentieths, and are compared in integers.</summary>
    public const int Lowest = -20,
        Thresholds = 41;

    private readonly Portfolio portfolio;
    private readonly ISignal raw;
    private readonly bool isReturn;
    private readonly int peek;
    private readonly MonthBlocks<CrossSection> levels;

    public ThresholdSearchTask(Portfolio portfolio, ISignal raw, bool isReturn, PredictionWindow window, int peek)
        : base(StageName.Overlays, $"threshold search for {LabelOf(portfolio, window)}")
    {
        (this.portfolio, this.raw, this.isReturn, Window, this.peek, Label) = (portfolio, raw, isReturn, window, peek, LabelOf(portfolio, window));
        levels = CrossSection.Stored(portfolio.Market, months =>
            $"select month, asset_id, floor(20 * net_hits / predictions) from overlays.signal_ratios where task = {Id} and {months}"
        );
    }

    public string Label { get; }

    public PredictionWindow Window { get; }

    public Ranking Ranking => portfolio.Cohorts.Ranking;

    /// <summary>A current prediction is scored on later months, so a new month changes earlier ratios.</summary>
    public override bool IsIncremental => !Window.IsCurrent;

    public override IEnumerable<Input> Reads => [.. Ranking.Inputs, .. raw.Inputs];

    public override IEnumerable<Table> Writes => [Tables.SignalRatios, Tables.ThresholdCounts, Tables.ThresholdSpreads];

    protected override string Recipe => $"{Label} in {string.Join(", ", portfolio.Market.Countries)}, peek {peek}";

    private int Holding => portfolio.Holding.Months;

    /// <summary>The highest threshold, in twentieths, that each asset passes.</summary>
    public CrossSection Levels(YearMonth month) => levels[month];

    public override void Require(MonthRange months)
    {
        months = months with { From = YearMonth.Earliest };
        base.Require(months);
        Ranking.Signal.Require(months);
        raw.Require(months);
    }

    public override void Build(TaskContext context)
    {
        var (market, stale) = (portfolio.Market, Stale(context, portfolio.Market.Returns.Months));
        var ratios = new SignalRatios(raw, isReturn, Holding, Window, peek);
        var sorter = new Sorter(portfolio.Cohorts.Sort, market);
        var weigher = new Weigher(market, portfolio.Holding.Weights == Weighting.Value ? Weighting.Value : Weighting.Equal, portfolio.Holding.Drift);

        // A spread is dated by its cohort's last month, so stale spreads were formed up to K months earlier.
        foreach (var batch in stale.Count == 0 ? [] : Shift(stale, -Holding).Months.Chunk(48))
        {
            var candidates = batch.ToDictionary(month => month, month => Rate(context, ratios, month, isStale: stale.Contains(month)));
            ForEach(
                context,
                new MonthRange(batch[0], YearMonth.Min(batch[^1], stale.Through - Holding)),
                formed => Spreads(candidates[formed].Section, candidates[formed].Levels, formed, sorter, weigher),
                (formed, spreads) =>
                    spreads.ForEach(each =>
                        context.Writer(Tables.ThresholdSpreads).Row((formed + Holding).LastDay).Add(each.Threshold).Add(each.Spread)
                    )
            );
        }
    }

    private static string LabelOf(Portfolio portfolio, PredictionWindow window) =>
        $"{portfolio.Cohorts.Ranking}, {portfolio.Cohorts.Sort}, held {portfolio.Holding.Months}{(portfolio.Holding.Weights == Weighting.Value ? " by value" : "")}{(portfolio.Holding.Drift ? " with drift" : "")}, window {window}";

    private (CrossSection Section, int[] Levels) Rate(TaskContext context, SignalRatios ratios, YearMonth month, bool isStale)
    {
        ratios.AdvanceTo(month);
        var ranked = Ranking.At(month);
        var section = ranked.Where(i => ratios.Of(ranked.Assets[i]) is not null);
        var (passed, writer, keys, end) = (
            new int[section.Count],
            context.Writer(Tables.SignalRatios),
            portfolio.Market.Assets.Keys,
            month.LastDay
        );
        int[] counts = new int[Thresholds + 1];
        for (int i = 0; i < section.Count; i++)
        {
            var (net, count) = ratios.Of(section.Assets[i])!.Value;
            counts[passed[i] = 20 * (net + count) / count]++;
            if (isStale)
            {
                writer.Row(end).Add(keys[section.Assets[i]]).Add(net).Add(count);
            }
        }

        for (int step = Thresholds - 1; step >= 0 && isStale; step--)
        {
            if ((counts[step] += counts[step + 1]) > 0)
            {
                context.Writer(Tables.ThresholdCounts).Row(end).Add(step + Lowest).Add(counts[step]);
            }
        }

        return (section, passed);
    }

    private List<(int Threshold, double Spread)> Spreads(
        CrossSection section,
        int[] steps,
        YearMonth formed,
        Sorter sorter,
        Weigher weigher
    )
    {
        // Sorted once by signal: every threshold's subset is then in order already.
        int[] order = [.. Enumerable.Range(0, section.Count)];
        double[] values = [.. section.Values];
        Array.Sort(values, order);
        var passing = new CrossSection([.. order.Select(i => section.Assets[i])], values);
        steps = [.. order.Select(i => steps[i])];

        var (spreads, spread) = (new List<(int, double)>(), double.NaN);
        for (int step = 0; step < Thresholds && passing.Count > 0; step++)
        {
            if (step == 0 || steps.Contains(step - 1))
            {
                passing = passing.Where(i => steps[i] >= step);
                steps = Array.FindAll(steps, level => level >= step);
                var cohort = new Cohort(formed, sorter.Form(passing, formed), portfolio.Cohorts.Sort.Groups);
                double Growth(HeldGroup group) => weigher.Path(group, Holding).Aggregate(1.0, (growth, ret) => growth * (1 + ret));
                spread = Growth(cohort.Groups[^1]) - Growth(cohort.Groups[0]);
            }

            if (!double.IsNaN(spread))
            {
                spreads.Add((step + Lowest, spread));
            }
        }

        return spreads;
    }
}
