using Momentum.Numerics.Performance;
using Momentum.Stages.Evaluation.Measures;

namespace Momentum.Stages.Evaluation;

/// <summary>
/// The standard statistics of the user's own strategies, or of one preset's, for all reported months and for each
/// period. They are also the variants among which a Sharpe ratio is deflated.
/// </summary>
internal sealed class StatisticsTask(string? paper, IReadOnlyList<StrategyResults> strategies, RiskFree riskFree)
    : WorkTask(StageName.Evaluation, Labels.Of("statistics", paper))
{
    private static readonly string[] OfReturns =
    [
        "months",
        "mean",
        "median",
        "volatility",
        "annual_mean",
        "annual_volatility",
        "sharpe",
        "sortino",
        "t",
        "t_plain",
        "t_holding",
        "skewness",
        "excess_kurtosis",
        "kurtosis",
        "autocorrelation",
        "max_drawdown",
        "min",
        "max",
        "share_positive",
        "compound_mean",
        "compound_sharpe",
        "final_wealth",
        "net_mean",
        "net_sharpe",
        "net_t",
    ];

    public override string Settings =>
        Hash.Of($"{riskFree} {string.Join('\n', strategies.Select(strategy => $"{strategy.Definition} {strategy.Task.Settings}"))}");

    public override IEnumerable<Input> Reads =>
        [.. strategies.Select(strategy => strategy.Task.Output(Tables.StrategyReturns)), .. riskFree.Inputs];

    public override DateOnly? LastMonthRead { get; } =
        strategies.Select(strategy => strategy.Definition.Sample.Through).DefaultIfEmpty(YearMonth.Latest).Max().LastDay;

    public override IEnumerable<Table> Writes => [Tables.Statistics];

    public override void Build(TaskContext context)
    {
        var cases = strategies
            .SelectMany(strategy =>
                strategy
                    .Definition.Periods.Prepend(new Period("all", MonthRange.All))
                    .Select(period => (Strategy: strategy, Period: period))
            )
            .ToList();
        var results = new (double[] Returns, List<(string, double?)> Statistics)[cases.Count];
        Parallel.For(0, cases.Count, context.Parallel, index =>
            results[index] = Compute(cases[index].Strategy, cases[index].Period.Months)
        );

        foreach (var family in cases.Zip(results).GroupBy(each => each.First.Period.Name))
        {
            // A Sharpe ratio earned by looking ahead would widen the trials' spread, and so deflate the honest ones.
            var tradable = family.Where(each => each.First.Strategy.LookAhead is null);
            double[] trials = [.. tradable.Select(each => Ratios.Sharpe(each.Second.Returns)).OfType<double>()];
            foreach (var ((strategy, period), (returns, statistics)) in family)
            {
                double? deflated = strategy.LookAhead is null ? DeflatedSharpe.Probability(returns, trials) : null;
                statistics.AddRange([("trials", trials.Length), ("deflated_sharpe", deflated)]);
                statistics.ForEach(each =>
                    context.Writer(Tables.Statistics).Row().Add(strategy.Name).Add(period.Name).Add(each.Item1).Add(each.Item2)
                );
            }
        }
    }

    private (double[] Returns, List<(string, double?)> Statistics) Compute(StrategyResults strategy, MonthRange months)
    {
        var plain = new Inquiry(
            new Question
            {
                Place = default,
                Statistic = "",
                Months = months,
            },
            Seed: 0
        )
        {
            Subject = new Operand(strategy.Name, strategy, null),
            RiskFree = riskFree,
        };
        (string, double?) Ask(string name)
        {
            var (statistic, variable, log) = SampleStatistics.Shorthands.GetValueOrDefault(name, (name, "ret", false));
            return (
                name,
                Registry
                    .Statistics[statistic]
                    .Compute(plain with { Question = plain.Question with { Variable = variable, Log = log } })
                    .Value
            );
        }

        List<(string, double?)> statistics = [.. OfReturns.Select(Ask)];
        statistics.AddRange(riskFree.Series is null ? [] : [Ask("excess_sharpe"), Ask("adapted_sortino")]);
        statistics.AddRange(!strategy.HasLegs ? [] : [Ask("long_mean"), Ask("short_mean"), Ask("log_mean")]);
        statistics.AddRange(
            strategy.Portfolio is null
                ? []
                : [Ask("turnover"), ("omitted", strategy.Column("omitted").Within(plain.MonthsOf(plain.Subject)).Values.Sum())]
        );
        return (plain.Sample.Values, statistics);
    }
}
