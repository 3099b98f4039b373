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
    IReadOnlyList<Warning> PlanWarnings,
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
        Tables.Stopped,
    ];

    public IReadOnlyList<Input> Inputs =>
        field ??= [.. Tasks.SelectMany(task => task.Writes.Intersect(Shown).Append(Bookkeeping.Notes).Select(task.Output))];

    public string Settings =>
        field ??= Hash.Of($"{IsSynthetic} {Study.Describe()} {string.Join(' ', Exhibits.Select(task => task.Settings))}");

    /// <summary>Rows of tasks that have left the study are still there until the run ends, so queries name the tasks they want.</summary>
    public Sql Writers(Table table) => Sql.AnyOf(Tasks.Where(task => task.Writes.Contains(table)).Select(task => task.Id));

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
            [.. new StudyWarnings(this, database).All()],
            leaders is { Rows.Count: > 0 } ? Formats.PlainFormat.Write(leaders) + mark : "",
            [.. skipped]
        );
    }
}
