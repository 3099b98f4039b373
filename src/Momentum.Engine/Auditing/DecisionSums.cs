using Momentum.Readers.Reading;

namespace Momentum.Engine.Auditing;

/// <summary>
/// What one run decided and earned, boiled down to a number for each strategy, table and month. Each asset counts
/// with its own arbitrary factor, so that no swap of assets can leave the sum as it was.
/// </summary>
internal sealed class DecisionSums
{
    public const string Signals = "signals",
        Holdings = "holdings",
        Weights = "overlays.weights",
        Returns = "strategy_returns";

    /// <summary>In the order in which a leak shows.</summary>
    public static readonly string[] Tables = [Signals, Weights, Holdings, Returns];

    private readonly Dictionary<(string Strategy, string Table), Series> sums = [];

    public DecisionSums(IEnumerable<StrategyResults> strategies, int threads)
    {
        // Scaled strategies hold multiples of their root's legs, so each root is looked into once.
        foreach (var family in strategies.GroupBy(strategy => strategy.Root))
        {
            var inside = family.Key.Portfolio is { } portfolio ? Look(portfolio, Reported(family), threads) : null;
            foreach (var strategy in family)
            {
                Add(strategy, inside);
            }
        }
    }

    /// <summary>The months in which the strategy has a reported return, in order.</summary>
    public List<YearMonth> Months(string strategy) => [.. Of(strategy, Returns).Months];

    /// <returns>How many months were compared, and the first that differs.</returns>
    public (int Compared, YearMonth? Moved) Compare(DecisionSums other, string strategy, string table, YearMonth through)
    {
        var months = MonthRange.All with { Through = through };
        var (ours, theirs) = (Of(strategy, table).Within(months), other.Of(strategy, table).Within(months));
        bool Differs(YearMonth month) =>
            ours[month] is not { } one || theirs[month] is not { } two || Math.Abs(one - two) > 1e-9 + (1e-12 * Math.Abs(one));
        return (ours.Count, ours.Months.Union(theirs.Months).Where(Differs).Min(month => (YearMonth?)month));
    }

    private static MonthRange Formation(StrategyResults strategy) =>
        MonthlyTask.Shift(strategy.Definition.Sample, -strategy.Portfolio!.Holding.Cohorts);

    private static MonthRange Reported(IEnumerable<StrategyResults> family) =>
        family.Select(Formation).Aggregate((one, other) => one.Span(other));

    private static Dictionary<YearMonth, Inside> Look(Portfolio portfolio, MonthRange months, int threads)
    {
        double[] factors = [.. portfolio.Market.Assets.Names.Select(name => 0.5 + (Names.Code(name) % 1_000_003 / 1_000_003.0))];
        double Sum(int[] assets, IEnumerable<double> values) => assets.Zip(values, (asset, value) => factors[asset] * value).Sum();
        return months
            .Within(portfolio.Market.Returns.Months)
            .Months.AsParallel()
            .WithDegreeOfParallelism(Math.Min(threads, 512))
            .Select(month =>
            {
                var (ranked, held) = (portfolio.Cohorts.Ranking.At(month), portfolio.In(month));
                return (
                    month,
                    new Inside(
                        ranked.Count == 0 ? null : Sum(ranked.Assets, ranked.Values.Select(value => 1 + Math.Asinh(value))),
                        held is null ? null : (Sum(held.Long.Assets, held.Long.Weights), Sum(held.Short.Assets, held.Short.Weights))
                    )
                );
            })
            .ToDictionary();
    }

    private Series Of(string strategy, string table) => sums.GetValueOrDefault((strategy, table), Series.Empty);

    private void Add(StrategyResults strategy, Dictionary<YearMonth, Inside>? inside)
    {
        var (name, sample) = (strategy.Name, strategy.Definition.Sample);
        var returns = strategy.Returns.Within(sample);
        sums[(name, Returns)] = returns.Select((date, ret) => ret + (Math.PI * strategy.Column("net_ret")[date]));
        sums[(name, Weights)] = strategy
            .Weights("winners")
            .Within(sample)
            .Select((date, winners) => winners + (Math.PI * strategy.Weights("losers")[date]));
        if (inside is not null)
        {
            sums[(name, Signals)] = Series
                .Of(inside.OrderBy(month => month.Key).Select(month => (month.Key.LastDay, month.Value.Signals)))
                .Within(Formation(strategy));
            sums[(name, Holdings)] = returns.Select(
                (date, _) =>
                    (inside[YearMonth.Of(date)].Legs, strategy.ExposureIn(YearMonth.Of(date))) is ({ } legs, { } exposure)
                        ? (exposure.Winners * legs.Long) - (Math.PI * exposure.Losers * legs.Short)
                        : null
            );
        }
    }

    private sealed record Inside(double? Signals, (double Long, double Short)? Legs);
}
