using Momentum.Stages.Evaluation;
using Momentum.Stages.Panels;

namespace Momentum.Stages.Reporting;

/// <summary>What the report is about: the plan, up to the reporting stage.</summary>
internal sealed record ReportSubject(
    Study Study,
    bool IsSynthetic,
    IReadOnlyList<FileInput> Files,
    IReadOnlyList<StrategyResults> Strategies,
    IReadOnlyList<ExhibitTask> Exhibits,
    IReadOnlyList<WorkTask> Tasks,
    IReadOnlyList<string> PlanWarnings,
    IReadOnlyList<(string Strategy, string Need)> Skipped
)
{
    public const string SyntheticNotice = "SYNTHETIC DATA: these results come from a simulated market and say nothing about real ones.";

    private static readonly Table[] Shown =
    [
        Tables.Statistics,
        Tables.Exhibits,
        Tables.Cells,
        Tables.Curves,
        Tables.Points,
        Tables.Funnel,
        Tables.RowCounts,
        Tables.DataQuality,
        Tables.Strategies,
        Tables.StrategyReturns,
        Tables.NextHoldings,
        Tables.OverlayWeights,
        Tables.Unformed,
    ];

    public IReadOnlyList<Input> Inputs =>
        field ??= [.. Tasks.SelectMany(task => task.Writes.Intersect(Shown).Append(Bookkeeping.Notes).Select(task.Output))];

    public string Settings =>
        field ??= Hash.Of($"{IsSynthetic} {Study.Describe()} {string.Join(' ', Exhibits.Select(task => task.Settings))}");

    /// <summary>Rows of tasks that have left the study are still there until the run ends, so queries name the tasks they want.</summary>
    public Sql Writers(Table table) => Sql.AnyOf(Tasks.Where(task => task.Writes.Contains(table)).Select(task => task.Id));

    /// <summary>The planner's warnings, and those that tasks stored, whether in this run or an earlier one.</summary>
    public List<string> Warnings(Database database)
    {
        var notes = database
            .List($"select task, message from warehouse.notes order by rowid", row => (Task: row.Integer(0), Message: row.Text(1)))
            .ToLookup(note => note.Task, note => note.Message);
        var skipped = Skipped
            .GroupBy(each => each.Need, each => each.Strategy)
            .Select(same => $"Skipped {same.First()}{(same.Count() > 1 ? $" and {same.Count() - 1} more" : "")}, for want of {same.Key}");
        return [.. Tasks.SelectMany(task => notes[task.Id]).Concat(PlanWarnings).Concat(Unformed(database)).Concat(Gaps(database)).Concat(skipped).Distinct()];
    }

    public Findings Findings(Database database, bool isEvaluated)
    {
        var leaders = isEvaluated ? new SummaryTables(this, database).Leaders() : null;
        string mark =
            leaders?.Rows.Any(row => row.LookAhead is not null) == true
                ? $"{TextTable.LookAheadMark} looks ahead, and could not have been traded"
                : "";
        var skipped = (isEvaluated ? new ExhibitResults(this, database).All : [])
            .Where(each => each.IsSkipped)
            .GroupBy(each => each.Needs[0], each => each.Exhibit.Name)
            .Select(same => $"Skipped {Words.List(same)}, for want of {same.Key}");
        return new(
            IsSynthetic,
            [.. Warnings(database)],
            leaders is { Rows.Count: > 0 } ? Formats.PlainFormat.Write(leaders) + mark : "",
            [.. skipped]
        );
    }

    /// <summary>One warning for the user's sorts and one for each preset's, of the cohorts that their samples lack.</summary>
    private IEnumerable<string> Unformed(Database database)
    {
        var sorted = Strategies.Where(strategy => strategy.Book is not null && strategy.Root == strategy).Select(strategy => strategy.Name);
        var rows = database.List(
            $"""
            select strategy, paper, month from portfolios.strategies join portfolios.unformed on unformed.task = sort_task
            where strategy in {Sql.AnyOf(sorted)} and last_day(month + to_months(holding)) >= first_month and month < last_month
            order by all
            """,
            row => (Strategy: row.Text(0), Paper: row.OptionalText(1), Month: YearMonth.Of(row.Date(2)))
        );
        foreach (var family in rows.GroupBy(row => row.Paper))
        {
            string names = Words.Few([.. family.Select(row => row.Strategy).Distinct()]);
            string months = Words.Few([.. MonthRange.Runs(family.Select(row => row.Month)).Select(run => $"{run}")], "more stretches");
            yield return $"No cohort of {names} formed in {months}: too few assets were ranked, or ties left an end group empty. "
                + "Lower groups, or see portfolios.unformed.";
        }
    }

    /// <summary>One missing month of data takes a whole formation window with it. A preset's tables state their own months.</summary>
    private IEnumerable<string> Gaps(Database database) =>
        database
            .List(
                $"select strategy, month from strategy_returns where strategy in {Sql.AnyOf(Strategies.Where(each => each.Definition.Paper is null).Select(each => each.Name))} order by all",
                row => (Strategy: row.Text(0), Month: YearMonth.Of(row.Date(1)))
            )
            .GroupBy(row => row.Strategy, row => row.Month)
            .GroupBy(months => Words.Few([.. MonthRange.Gaps([.. months]).Select(gap => $"{gap}")], "more gaps"), months => months.Key)
            .Where(same => same.Key != Words.List([]))
            .Select(same =>
                $"The returns of {Words.Few([.. same])} skip {same.Key}, for a gap in the data or too few assets to rank. Statistics leave those months out."
            );
}
