namespace Momentum.Stages.Strategies;

/// <summary>One month of a strategy's returns.</summary>
internal sealed record Earned(double? Long, double? Short, double Return, double? Turnover)
{
    public double? Replaced { get; init; }

    public int? Omitted { get; init; }

    public (double Long, double Short)? WeightSums { get; init; }
}

/// <summary>
/// A task that yields a strategy: its row in the list of strategies and its monthly returns, in one transaction. It
/// is named after the strategy alone, so a strategy that changes its kind replaces its old rows.
/// </summary>
internal abstract class StrategyTask : MonthlyTask
{
    protected StrategyTask(string stage, StrategyResults strategy)
        : base(stage, "") => (Name, Strategy) = ($"strategy/{strategy.Name}", strategy);

    /// <summary>All the tables that any kind of strategy writes, so that none is left behind by a change of kind.</summary>
    public sealed override IEnumerable<Table> Writes =>
        [
            Tables.Strategies,
            Tables.StrategyReturns,
            Tables.GroupReturns,
            Tables.DailyStrategyReturns,
            Tables.NextHoldings,
            Tables.Stopped,
            Tables.OverlayWeights,
        ];

    protected StrategyResults Strategy { get; }

    protected MonthRange Sample => Strategy.Definition.Sample;

    protected sealed override string Recipe =>
        $"{string.Join("; ", Strategy.Recipes)}; cost {Strategy.Definition.Cost}; {Sample}; daily {Strategy.HasDaily}; {Strategy.LookAhead}; optional {Strategy.Definition.IsOptional}; {Details}";

    /// <summary>What else shapes the result, such as the series it reads.</summary>
    protected virtual string Details => "";

    public sealed override void Build(TaskContext context)
    {
        var (definition, portfolio, signal) = (Strategy.Definition, Strategy.Portfolio, Strategy.Portfolio?.Cohorts.Ranking.Signal);
        var plain = signal is null or WorkTask ? null : ((SortRecipe)Strategy.Recipes[0]).Signal;
        context
            .Writer(Tables.Strategies)
            .Row()
            .Add(definition.Name)
            .Add(definition.Paper)
            .Add(Wording.Describe(Strategy.Recipes))
            .Add(Strategy.LookAhead)
            .Add(Sample.From.LastDay)
            .Add(Sample.Through.LastDay)
            .Add(definition.Cost)
            .Add(Strategy.Root.Task.Id)
            .Add(portfolio?.Universe.Task.Id)
            .Add((signal as WorkTask)?.Id)
            .Add(plain?.Formation)
            .Add(plain?.Skip)
            .Add(portfolio?.Cohorts.Task.Id)
            .Add(portfolio?.Cohorts.Sort.Country)
            .Add(portfolio?.Cohorts.Sort.Groups)
            .Add(portfolio?.Holding.Months)
            .Add(portfolio?.Holding.Cohorts)
            .Add(portfolio?.Holding.Weights.Word())
            .Add(portfolio?.Holding.Drift ?? false);

        bool isReported = false;
        Earn(context, (month, earned) =>
        {
            isReported |= Sample.Contains(month);
            context
                .Writer(Tables.StrategyReturns)
                .Row(month.LastDay)
                .Add(earned.Long)
                .Add(earned.Short)
                .Add(earned.Return)
                .Add(earned.Turnover)
                .Add(earned.Return - (2 * definition.Cost * (earned.Turnover ?? 0)))
                .Add(earned.Replaced)
                .Add(earned.Omitted)
                .Add(earned.WeightSums?.Long)
                .Add(earned.WeightSums?.Short);
        });

        if (!isReported && !WasReportedEarlier(context))
        {
            string problem =
                $"{definition.Name} earns no return in {(Sample == MonthRange.All ? "any month" : $"its sample ({Sample})")}: {WhyEmpty()}";
            context.Warn(WarningKind.NoReturns, definition.IsOptional ? problem : throw new InputException(definition.Place, problem));
        }
    }

    /// <summary>Computes the stale months, handing each to <paramref name="write"/> in order.</summary>
    protected abstract void Earn(TaskContext context, Action<YearMonth, Earned> write);

    /// <summary>What was found, what is needed, and what to do.</summary>
    protected abstract string WhyEmpty();

    private bool WasReportedEarlier(TaskContext context) =>
        context.From is { } from
        && context
            .Database.List(
                $"select 1 from portfolios.returns where task = {Id} and month < {from} and month between {Sample.From.FirstDay} and {Sample.Through.LastDay} limit 1",
                _ => 1
            )
            .Count > 0;
}
