namespace Momentum.Stages.Reporting;

/// <summary>
/// Compares the strategy returns with those last reported, and names the cause of each restatement. It keeps its own
/// copy of them, so that a run that was killed half way hides no change from the next.
/// </summary>
internal sealed class ChangesTask(string? paper, IReadOnlyList<StrategyResults> strategies)
    : WorkTask(StageName.Reporting, Labels.Of("changes", paper))
{
    /// <summary>Below this a difference is the rounding of a rescaled price, not a restatement.</summary>
    private const double Tolerance = 1e-10;

    public override string Settings =>
        Hash.Of(string.Join('\n', strategies.Select(strategy => $"{strategy.Name} {strategy.Task.Settings}")));

    public override IEnumerable<Input> Reads => strategies.Select(strategy => strategy.Task.Output(Tables.StrategyReturns));

    public override IEnumerable<Table> Writes => [Tables.PublishedReturns, Tables.PublishedStrategies];

    public override void Build(TaskContext context)
    {
        var recipes = context
            .Database.List($"select strategy, recipe from reporting.published_strategies where task = {Id}", row =>
                (row.Text(0), row.Text(1))
            )
            .ToDictionary();
        var before = context
            .Database.List($"select strategy, month, ret from reporting.published_returns where task = {Id}", row =>
                (Strategy: row.Text(0), Month: row.Date(1), Return: row.Double(2))
            )
            .ToLookup(row => row.Strategy, row => (row.Month, row.Return));
        var files = context.Database.List(
            $"""
            select task, month, file from ingest.changes
            where run > (select coalesce(max(run), 0) from warehouse.task_log where name = {Name} and status <> 'failed')
            order by month desc, file
            """,
            row => (Task: row.Integer(0), Month: row.Date(1), File: row.Text(2))
        );

        var published = new List<(DateOnly Month, string Strategy, double Return)>();
        context.Append(Tables.ReturnChanges, rows =>
        {
            foreach (var strategy in strategies)
            {
                var (now, upstream) = (strategy.Returns.Within(strategy.Definition.Sample), Upstream(strategy.Task));
                string recipe = Recipe(strategy, upstream);
                context.Writer(Tables.PublishedStrategies).Row().Add(strategy.Name).Add(recipe);
                published.AddRange(now.Points.Select(point => (point.Date, strategy.Name, point.Value)));

                var (old, sources) = (before[strategy.Name].ToDictionary(), upstream.Select(task => task.Id).ToHashSet());
                var lastRead = upstream.OfType<DataSource>().Select(source => source.Through).DefaultIfEmpty(YearMonth.Latest).Min();
                var changed = files.Where(change => sources.Contains(change.Task)).Select(change => (change.Month, change.File)).ToList();
                foreach (var month in old.Count == 0 ? [] : old.Keys.Union(now.Dates).Order().ToList())
                {
                    double? was = old.TryGetValue(month, out double value) ? value : null,
                        isNow = now[month];
                    if (!(Math.Abs((was - isNow) ?? 1) <= Tolerance))
                    {
                        string? cause =
                            was is null ? null
                            : month > lastRead.LastDay ? $"ending the input in {lastRead}"
                            : Cause(month, changed, recipes[strategy.Name] != recipe);
                        rows.Add(Id)
                            .Add(month)
                            .Add(context.Run)
                            .Add(strategy.Name)
                            .Add(
                                was is null ? "added"
                                : isNow is null ? "removed"
                                : "restated"
                            )
                            .Add(was)
                            .Add(isNow)
                            .Add(cause);
                    }
                }
            }
        });

        foreach (var (month, strategy, ret) in published.OrderBy(row => row.Month))
        {
            context.Writer(Tables.PublishedReturns).Row(month).Add(strategy).Add(ret);
        }
    }

    private static HashSet<WorkTask> Upstream(WorkTask task)
    {
        var (found, next) = (new HashSet<WorkTask> { task }, new Queue<WorkTask>([task]));
        while (next.TryDequeue(out var reader))
        {
            reader.Reads.Select(input => input.Task).Where(found.Add).ToList().ForEach(next.Enqueue);
        }

        return found;
    }

    /// <summary>Which months are computed, and which files are read, are no part of what a strategy is.</summary>
    private static string Recipe(StrategyResults strategy, HashSet<WorkTask> upstream) =>
        Hash.Of(
            string.Join(
                '\n',
                upstream
                    .Select(task =>
                        task switch
                        {
                            DataSource source => $"{source.Source with { Paths = [] }}",
                            MonthlyTask => task is StrategyTask ? task.Settings[..task.Settings.LastIndexOf(';')] : "",
                            _ when task.Files.Any() => string.Join(' ', task.Files),
                            _ => task.Settings,
                        }
                    )
                    .Order(StringComparer.Ordinal)
                    .Append(strategy.Name)
            )
        );

    /// <summary>The nearest changes up to the month come first; later ones count only where there is no other, as with a screen that looks back.</summary>
    private static string Cause(DateOnly month, List<(DateOnly Month, string File)> changed, bool isEdited)
    {
        var earlier = changed.FindAll(change => change.Month <= month);
        var names = (earlier.Count > 0 || isEdited ? earlier : changed.OrderBy(change => change.Month).AsEnumerable())
            .Select(change => change.File)
            .Distinct()
            .ToList();
        string[] causes = [.. isEdited ? ["an edit of the study or its membership file"] : Array.Empty<string>(), .. names];
        return causes.Length > 0 ? Words.Few(causes, "more files") : "a new version of momentum";
    }
}
