namespace Momentum.Stages.Portfolios;

/// <summary>Holds the cohorts of a sort, and stores what they earn by month and by day, and what they trade.</summary>
/// <param name="stage">The stage of its sort.</param>
/// <param name="strategy">What it yields.</param>
/// <param name="whyFiltered">Says why a filter kept nothing, if that is what went wrong.</param>
internal sealed class SortedStrategyTask(string stage, StrategyResults strategy, Func<string?>? whyFiltered = null)
    : StrategyTask(stage, strategy)
{
    public override IEnumerable<Input> Reads =>
        [.. Portfolio.Cohorts.Inputs, .. Market.InputsFrom(Tables.RawDailyReturns, Tables.RawDelistings)];

    private Portfolio Portfolio => Strategy.Portfolio!;

    private Market Market => Portfolio.Market;

    public override void Require(MonthRange months)
    {
        // The first month's turnover needs the holdings of the month before.
        base.Require(months);
        Portfolio.Cohorts.Task.Require(Shift(months, -Portfolio.Holding.Months - 1));
    }

    protected override void Earn(TaskContext context, Action<YearMonth, Earned> write)
    {
        var (months, assets) = (Stale(context, Market.Returns.Months), Market.Assets.Count);
        var before = months.Count > 0 ? Portfolio.In(months.From - 1) : null;
        ForEach(context, months, Compute, (month, result) =>
        {
            if (result is var (held, groups, dates, longs, shorts))
            {
                write(
                    month,
                    new Earned(
                        held.LongReturn,
                        held.ShortReturn,
                        held.LongReturn - held.ShortReturn,
                        held.TurnoverSince(before, Exposure.Full, Exposure.Full, assets)
                    )
                    {
                        Replaced =
                            held.Long.ShareNewSince(before?.Long ?? Leg.Cash, assets)
                            + held.Short.ShareNewSince(before?.Short ?? Leg.Cash, assets),
                        Omitted = held.Omitted,
                        WeightSums = (held.Long.Weights.Sum(), held.Short.Weights.Sum()),
                    }
                );
                foreach (var (group, ret) in groups.Index().Where(group => !double.IsNaN(group.Item)))
                {
                    context.Writer(Tables.GroupReturns).Row(month.LastDay).Add(group + 1).Add(ret);
                }

                for (int day = 0; day < dates.Length; day++)
                {
                    context
                        .Writer(Tables.DailyStrategyReturns)
                        .Row(month.LastDay)
                        .Add(dates[day])
                        .Add(longs[day])
                        .Add(shorts[day])
                        .Add(longs[day] - shorts[day]);
                }
            }

            before = result?.Held;
        });
        WriteNextHoldings(context);
        if (Market.Returns.Months.Count > 0 && Sample.Contains(Market.Returns.Months.Through + 1))
        {
            foreach (var (asset, lastDate) in new StoppedAssets(Portfolio).Find())
            {
                context.Writer(Tables.Stopped).Row().Add(Market.Assets.Keys[asset]).Add(lastDate);
            }
        }
    }

    protected override string WhyEmpty()
    {
        var (ranking, sort) = (Portfolio.Cohorts.Ranking, Portfolio.Cohorts.Sort);
        var months = Shift(Needed, -Portfolio.Holding.Months).Within(Market.Returns.Months).Months.ToList();
        int most = months.Select(month => ranking.At(month).Count).DefaultIfEmpty().Max(),
            formed = months.Count(month => Portfolio.Cohorts[month].Exists);
        int investable = months.Select(month => ranking.Universe.At(month).Length).DefaultIfEmpty().Max();
        return whyFiltered?.Invoke()
            ?? (
                investable < sort.Groups
                    ? $"the universe has at most {Words.Count(investable, "asset")} in any month, and {sort.Groups} groups need {sort.Groups}. Lower groups{Strictest()}."
                : most < sort.Groups
                    ? $"at most {Words.Count(most, "asset")} have the signal in any month, and {sort.Groups} groups need {sort.Groups}. Lower groups, shorten formation, or give a longer sample."
                : formed == 0
                    ? $"up to {most} assets are ranked, but every month leaves an end group empty, through ties or too few breakpoint assets. Lower groups, or change breakpoints."
                : $"{Words.Count(formed, "cohort")} formed, and a month needs {Portfolio.Holding.Cohorts} in a row with a return after them. Shorten holding, or give a longer sample."
            );
    }

    private string Strictest() =>
        string.Concat(
            Market.Cache.Database.List(
                $"select rule, assets from screening.funnel where task = {Portfolio.Universe.Task.Id} and rows_removed > 0 order by rows_removed desc, step limit 1",
                row => $", or look at {row.Text(0)}, which removes returns of {Words.Count(row.Bigint(1), "asset")}"
            )
        );

    private Month? Compute(YearMonth month)
    {
        if (Portfolio.In(month) is not { } held)
        {
            return null;
        }

        var days = Market.TradingDays(month, Portfolio.Cohorts.Sort.Country);
        return new Month(
            held,
            Portfolio.GroupReturns(month),
            days.Dates,
            Strategy.HasDaily ? held.Long.EarnDaily(days) : [],
            Strategy.HasDaily ? held.Short.EarnDaily(days) : []
        );
    }

    private void WriteNextHoldings(TaskContext context)
    {
        var last = Market.Returns.Months.Through;
        if (!Needed.Contains(last) || Portfolio.After(last) is not var (bought, sold))
        {
            return;
        }

        var held = Portfolio.In(last);
        foreach (
            var (name, next, previous) in ((string, Leg, Leg)[])
                [("long", bought, held?.DriftedLong ?? Leg.Cash), ("short", sold, held?.DriftedShort ?? Leg.Cash)]
        )
        {
            var (wanted, had) = (next.Assets.Zip(next.Weights).ToDictionary(), previous.Assets.Zip(previous.Weights).ToDictionary());
            foreach (int asset in wanted.Keys.Union(had.Keys))
            {
                context
                    .Writer(Tables.NextHoldings)
                    .Row()
                    .Add((last + 1).LastDay)
                    .Add(Market.Assets.Keys[asset])
                    .Add(name)
                    .Add(wanted.GetValueOrDefault(asset))
                    .Add(had.GetValueOrDefault(asset));
            }
        }
    }

    private sealed record Month(Position Held, double[] Groups, DateOnly[] Dates, double[] Longs, double[] Shorts);
}
