namespace Momentum.Stages.Portfolios.Sweeps;

/// <summary>Gathers the variants of an overlay or a series, each of which is computed as a hidden strategy.</summary>
internal sealed class GatheredVariantsTask(Sweep sweep, IReadOnlyList<PlannedVariant> variants, IReadOnlyList<StrategyResults> strategies)
    : SweepTask(StageName.Overlays, sweep, "variants", variants)
{
    public override IEnumerable<Input> Reads => strategies.Select(strategy => strategy.Task.Output(Tables.StrategyReturns));

    public override IReadOnlyList<StrategyResults> Strategies => strategies;

    protected override void Compute(TaskContext context)
    {
        var span = strategies.Aggregate(MonthRange.None, (all, strategy) => all.Span(strategy.Returns.Span));
        foreach (var month in Stale(context, span).Months)
        {
            double Figure(StrategyResults strategy, string column) =>
                strategy.Definition.Sample.Contains(month) ? strategy.Column(column)[month] ?? double.NaN : double.NaN;
            double[] All(string column) => [.. strategies.Select(strategy => Figure(strategy, column))];
            Write(context, month, new SweepMonth(All("ret"), All("turnover"), All("net_ret")));
        }
    }
}
