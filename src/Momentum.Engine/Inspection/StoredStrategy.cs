using System.Text.RegularExpressions;

namespace Momentum.Engine.Inspection;

/// <summary>The tasks behind a strategy that is sorted from assets.</summary>
/// <param name="Universe">Applies the universe's rules.</param>
/// <param name="Cleaning">Applies the screens.</param>
/// <param name="Signal">Stores the signal; zero for the plain return, which is not stored.</param>
/// <param name="Sort">Stores the cohorts.</param>
/// <param name="SortName">The name of that task, which says how it sorts.</param>
internal sealed partial record SortTasks(int Universe, int Cleaning, int Signal, int Sort, string SortName)
{
    /// <summary>Whether <c>keep</c> lets a holding stay where it would no longer be bought.</summary>
    public bool IsBuffered => SortName.Contains(", kept ", StringComparison.Ordinal);

    public bool IsTimeSeries => SortName.Contains(", time series", StringComparison.Ordinal);

    public bool HoldsAllByRank => SortName.Contains(", all assets by rank", StringComparison.Ordinal);

    /// <summary>The column inside whose values it sorts; null if there is none.</summary>
    public string? Within => WithinColumn().Match(SortName) is { Success: true } match ? match.Groups[1].Value : null;

    [GeneratedRegex(", within ([^,]+)")]
    private static partial Regex WithinColumn();
}

/// <summary>A strategy's row in a finished database.</summary>
internal sealed record StoredStrategy(string Name, int Task, int Root, int Holding, double Cost)
{
    /// <summary>Null for a ready-made series.</summary>
    public SortTasks? Sorted { get; private init; }

    public string? LookAhead { get; private init; }

    public string? CostSignal { get; private init; }

    public bool IsAccount { get; private init; }

    public bool IsReversed { get; private init; }

    /// <summary>The month after the data end, if the strategy has a portfolio for it.</summary>
    public YearMonth? ComingMonth { get; private init; }

    public bool IsScaled => Task != Root;

    public static StoredStrategy Find(Database database, string name)
    {
        // A database upgraded from the first format has next month's holdings, but no list of such months.
        var all = database.List(
            $"""
            with coming as (select task, held_in from portfolios.next_months union select task, held_in from portfolios.next_holdings)
            select
                strategy, strategies.task, root_task, coalesce(holding, 1), cost,
                look_ahead, cost_signal, coalesce(is_account, false), coalesce(reverse, false),
                if(strategies.task = root_task or weights.task is not null, held_in, null),
                universe_task, cleaning_task, coalesce(signal_task, 0), sort_task, coalesce(tasks.name, '')
            from portfolios.strategies
            left join screening.universes on universes.task = universe_task
            left join warehouse.tasks on tasks.task = sort_task
            left join coming on coming.task = root_task
            left join overlays.weights on weights.task = strategies.task and weights.month = held_in
            order by strategy
            """,
            Read
        );
        return all.Find(each => each.Name == name)
            ?? throw new InputException(name, $"there is no such strategy. {Words.Suggest(name, all.Select(each => each.Name))}");
    }

    private static StoredStrategy Read(RowReader row) =>
        new(row.Text(0), row.Integer(1), row.Integer(2), row.Integer(3), row.Double(4))
        {
            LookAhead = row.OptionalText(5),
            CostSignal = row.OptionalText(6),
            IsAccount = row.Boolean(7),
            IsReversed = row.Boolean(8),
            ComingMonth = row.IsNull(9) ? null : YearMonth.Of(row.Date(9)),
            Sorted = row.IsNull(10) ? null : new SortTasks(row.Integer(10), row.Integer(11), row.Integer(12), row.Integer(13), row.Text(14)),
        };
}
