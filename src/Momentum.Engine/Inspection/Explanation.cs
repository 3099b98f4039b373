namespace Momentum.Engine.Inspection;

/// <summary>One part of an explanation, with the query that gives it.</summary>
public sealed record ExplanationStep(string Title, string Sql, QueryResult Result);

/// <summary>Traces one month of one strategy, or one asset within it, with queries that the user can run and change.</summary>
public sealed class Explanation
{
    private readonly Results results;
    private readonly string strategy;
    private readonly DateOnly month;
    private readonly DateOnly firstFormed;
    private readonly int task;
    private readonly SortTasks? sorted;

    public Explanation(Results results, string strategy, YearMonth month)
    {
        this.results = results;
        this.strategy = strategy;
        this.month = month.LastDay;
        var all = results.Database.List(
            $"""
            select strategy, strategies.task, coalesce(holding, 1), universe_task, cleaning_task, coalesce(signal_task, 0), sort_task
            from portfolios.strategies left join screening.universes on universes.task = universe_task
            order by strategy
            """,
            ReadStrategy
        );
        var found = all.Find(each => each.Name == strategy);
        if (found is null)
        {
            throw new InputException(strategy, $"there is no such strategy. {Words.Suggest(strategy, all.Select(each => each.Name))}");
        }

        task = found.Task;
        firstFormed = (month - found.Holding).LastDay;
        sorted = found.Sorted;

        var months = results.Database.List($"select month from strategy_returns where strategy = {strategy} order by month", row =>
            YearMonth.Of(row.Date(0))
        );
        if (!months.Contains(month))
        {
            throw new InputException($"{month}", $"{strategy} has no return in this month. {WhyMissing(month, months)}");
        }
    }

    private Sql Cohorts => $"month >= {firstFormed} and month < {month}";

    public IEnumerable<ExplanationStep> OfStrategy()
    {
        yield return Ask("What it is", $"select definition, cost, look_ahead from portfolios.strategies where strategy = {strategy}");
        yield return Ask(
            "What it earned",
            $"select long_ret, short_ret, ret, turnover, net_ret, omitted\nfrom strategy_returns\nwhere strategy = {strategy} and month = {month}"
        );
        yield return Ask(
            "Overlay weight on each leg (none if it is not scaled)",
            $"select * exclude (task, month) from overlays.weights where task = {task} and month = {month}"
        );
        if (sorted is null)
        {
            yield break;
        }

        var (_, _, signal, sort) = sorted.Value;
        yield return Ask(
            "Cohorts held",
            $"""
            select formed, leg, count(*) as assets, round(sum(weight * ret), 10) as ret
            from portfolios.cohort_holdings
            where strategy = {strategy} and month = {month}
            group by all order by all
            """
        );
        yield return Ask(
            "Filter thresholds (none if it is not filtered)",
            $"select month as formed, threshold, assets, ranked from overlays.thresholds where task = {signal} and {Cohorts} order by all"
        );
        yield return Ask(
            "Breakpoints",
            $"""
            select month as formed, country, control_group, group_number, lower, upper, assets, size_break
            from portfolios.breakpoints
            where task = {sort} and {Cohorts}
            order by all
            """
        );
        yield return Ask(
            "Largest contributions",
            $"""
            select asset, leg, weight, ret, round(if(leg = 'long', 1, -1) * weight * ret, 10) as contribution
            from holdings
            join (select asset, ret from screening.monthly_returns join ingest.assets using (asset_id) where monthly_returns.task = {sorted.Value.Cleaning} and month = {month}) using (asset)
            where strategy = {strategy} and month = {month}
            order by abs(contribution) desc, asset limit 10
            """
        );
    }

    public IEnumerable<ExplanationStep> OfAsset(string asset)
    {
        if (sorted is null)
        {
            throw new InputException(strategy, "this is a ready-made series, which holds no assets that we know of. Leave the asset out.");
        }

        var (universe, cleaning, _, sort) = sorted.Value;
        var assets = results
            .Database.List(
                $"select asset, asset_id, assets.task from ingest.assets join ingest.securities using (task, asset_id) join screening.sources on source_task = assets.task where sources.task = {cleaning}",
                row => (row.Text(0), (Key: row.Integer(1), Source: row.Integer(2)))
            )
            .ToDictionary();
        if (!assets.TryGetValue(asset, out var found))
        {
            throw new InputException(asset, $"the sources of {strategy} have no such asset. {Words.Suggest(asset, assets.Keys)}");
        }

        var (key, source) = found;
        return
        [
            Ask(
                "Source files",
                $"select file, layout, first_date, last_date from ingest.asset_files where task = {source} and asset = {asset} order by all"
            ),
            Ask(
                "Returns that the screens removed, nearest first",
                $"""
                select date, frequency, rule, ret from screening.removals
                where task = {cleaning} and asset_id = {key}
                order by abs(date - {month}), date, frequency, rule limit 12
                """
            ),
            Ask(
                "Each cohort",
                $"""
                select
                    formed, signals.value as signal, members.group_number, held.leg, round(held.weight, 10) as weight_in_cohort,
                    case
                        when held.leg is not null then 'held'
                        when dropped.rule is not null then 'not held: dropped by ' || dropped.rule
                        when returns.ret is null then 'not held: no return in the formation month, or a screen removed it'
                        when exclusions.rule is not null then 'not held: fails the universe rule ' || exclusions.rule
                        when signals.value is null then 'not held: no signal, for want of history or because a filter left it out'
                        when members.group_number is null then 'not held: outside the sort, by its country or for want of a market value'
                        when members.leg = 'cash' then 'not held: chosen, but its signal is not above the hurdle'
                        when members.leg is null then 'not held: in a middle group'
                        when members.weight = 0 then 'not held: its optimal weight is zero'
                        else 'not held: no return or market value in the month held'
                    end as verdict
                from (select distinct month as formed from portfolios.breakpoints where task = {sort} and {Cohorts})
                left join (from screening.dropped_assets where task = {cleaning} and asset_id = {key}) as dropped on formed between dropped.month and dropped.last_month
                left join (from screening.monthly_returns where task = {cleaning} and asset_id = {key}) as returns on returns.month = formed
                left join (from screening.exclusions where task = {universe} and asset_id = {key}) as exclusions on exclusions.month = formed
                left join (from portfolios.ranked where strategy = {strategy} and asset_id = {key}) as signals on signals.month = formed
                left join (from portfolios.members where strategy = {strategy} and asset_id = {key}) as members on members.month = formed
                left join (from portfolios.cohort_holdings where strategy = {strategy} and asset_id = {key} and month = {month}) as held using (formed)
                order by formed
                """
            ),
            Ask(
                "Its return in the month",
                $"select ret from screening.monthly_returns where task = {cleaning} and asset_id = {key} and month = {month}"
            ),
            Ask(
                "Its weight in the strategy, overlays included",
                $"select leg, weight from holdings where strategy = {strategy} and month = {month} and asset = {asset} order by leg"
            ),
        ];
    }

    private static StoredStrategy ReadStrategy(RowReader row)
    {
        SortTasks? sorted = row.IsNull(3) ? null : new SortTasks(row.Integer(3), row.Integer(4), row.Integer(5), row.Integer(6));
        return new StoredStrategy(row.Text(0), row.Integer(1), row.Integer(2), sorted);
    }

    private static string WhyMissing(YearMonth month, List<YearMonth> months)
    {
        if (months.Count == 0)
        {
            return "It has none in any.";
        }

        if (month < months[0] || month > months[^1])
        {
            return $"Its months run from {months[0]} to {months[^1]}; choose one of those.";
        }

        var skipped = MonthRange.Gaps(months).Single(gap => gap.Contains(month));
        return $"It skips {skipped}, where too few assets have a return and a signal. "
            + "A signal needs its whole window; screening.data_quality lists the gaps in the data.";
    }

    private ExplanationStep Ask(string title, Sql sql) => new(title, sql.ToString(), results.Query(sql.ToString()));

    /// <summary>The tasks behind a strategy that is sorted from assets.</summary>
    private readonly record struct SortTasks(int Universe, int Cleaning, int Signal, int Sort);

    private sealed record StoredStrategy(string Name, int Task, int Holding, SortTasks? Sorted);
}
