namespace Momentum.Stages.Portfolios;

/// <summary>A ready-made strategy: a supplied spread, or a long series less a short one.</summary>
internal sealed class SeriesStrategyTask(StrategyResults strategy, StoredSeries bought, StoredSeries? sold)
    : StrategyTask(StageName.Portfolios, strategy)
{
    public override IEnumerable<Input> Reads => [.. bought.Inputs, .. sold?.Inputs ?? []];

    protected override string Details => $"{bought} {sold}";

    protected override void Earn(TaskContext context, Action<YearMonth, Earned> write)
    {
        var months = Stale(context, MonthRange.All);
        foreach (var (date, earned) in Spread(bought.Monthly.Within(months), sold?.Monthly))
        {
            write(YearMonth.Of(date), earned);
        }

        foreach (var (date, earned) in Strategy.HasDaily ? Spread(bought.Daily.Within(months), sold?.Daily) : [])
        {
            context
                .Writer(Tables.DailyStrategyReturns)
                .Row(YearMonth.Of(date).LastDay)
                .Add(date)
                .Add(earned.Long)
                .Add(earned.Short)
                .Add(earned.Return);
        }
    }

    protected override string WhyEmpty() =>
        $"{bought} covers {bought.Monthly.Span}{(sold is null ? "" : $" and {sold} covers {sold.Monthly.Span}")}. Change the sample, or give a longer series.";

    private static IEnumerable<(DateOnly Date, Earned Earned)> Spread(Series longs, Series? shorts) =>
        longs
            .Points.Where(point => shorts is null || shorts[point.Date] is not null)
            .Select(point =>
                (
                    point.Date,
                    shorts?[point.Date] is { } other
                        ? new Earned(point.Value, other, point.Value - other, null)
                        : new Earned(null, null, point.Value, null)
                )
            );
}
