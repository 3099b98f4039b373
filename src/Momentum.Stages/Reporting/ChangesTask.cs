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

    public override string Settings => field ??= Hash.Of(string.Join('\n', strategies.Select(SettingsOf)));

    public override IEnumerable<Input> Reads => strategies.Select(strategy => strategy.Task.Output(Tables.StrategyReturns));

    public override IEnumerable<Table> Writes => [Tables.PublishedReturns, Tables.PublishedStrategies];

    public override void Build(TaskContext context)
    {
        var last = new LastReport(LastRecipes(context.Database), LastReturns(context.Database), FileChangesSince(context.Database));
        var published = new List<(DateOnly Month, string Strategy, double Return)>();
        var changes = new List<Change>();
        foreach (var strategy in strategies)
        {
            var origin = new StrategyOrigin(strategy);
            var returns = strategy.Returns.Within(strategy.Definition.Sample);
            context.Writer(Tables.PublishedStrategies).Row().Add(strategy.Name).Add(origin.Recipe);
            published.AddRange(returns.Points.Select(point => (point.Date, strategy.Name, point.Value)));
            changes.AddRange(Compare(strategy.Name, returns, origin, last));
        }

        context.Append(Tables.ReturnChanges, rows =>
        {
            foreach (var change in changes)
            {
                rows.Add(Id).Add(change.Month).Add(context.Run).Add(change.Strategy);
                rows.Add(change.Kind()).Add(change.Old).Add(change.New).Add(change.Cause);
            }
        });

        foreach (var (month, strategy, ret) in published.OrderBy(row => row.Month))
        {
            context.Writer(Tables.PublishedReturns).Row(month).Add(strategy).Add(ret);
        }
    }

    /// <summary>An edit that changes no return must still renew the stored recipe, or the next restatement is blamed on it.</summary>
    private static string SettingsOf(StrategyResults strategy) =>
        $"{strategy.Name} {strategy.Task.Settings} {new StrategyOrigin(strategy).Recipe}";

    private static IEnumerable<Change> Compare(string strategy, Series returns, StrategyOrigin origin, LastReport last)
    {
        var before = last.Returns[strategy].ToDictionary();
        if (before.Count == 0)
        {
            // A strategy's first report changes nothing.
            yield break;
        }

        bool isEdited = last.Recipes[strategy] != origin.Recipe;
        var fileChanges = last.FileChanges.FindAll(origin.Reads);
        foreach (var month in before.Keys.Union(returns.Dates).Order())
        {
            double? now = returns[month];
            if (!before.TryGetValue(month, out double old))
            {
                yield return new Change(month, strategy, null, now, null);
            }
            else if (now is null || Math.Abs(old - now.Value) > Tolerance)
            {
                yield return new Change(month, strategy, old, now, origin.CauseOfChange(month, fileChanges, isEdited));
            }
        }
    }

    private Dictionary<string, string> LastRecipes(Database database)
    {
        var rows = database.List(
            $"select strategy, recipe from reporting.published_strategies where task = {Id}",
            row => (row.Text(0), row.Text(1))
        );
        return rows.ToDictionary();
    }

    private ILookup<string, (DateOnly Month, double Return)> LastReturns(Database database)
    {
        var rows = database.List(
            $"select strategy, month, ret from reporting.published_returns where task = {Id}",
            row => (Strategy: row.Text(0), Month: row.Date(1), Return: row.Double(2))
        );
        return rows.ToLookup(row => row.Strategy, row => (row.Month, row.Return));
    }

    /// <summary>Those since this task last ran, the latest month first.</summary>
    private List<FileChange> FileChangesSince(Database database) =>
        database.List(
            $"""
            select task, month, file from ingest.changes
            where run > (select coalesce(max(run), 0) from warehouse.task_log where name = {Name} and status <> 'failed')
            order by month desc, file
            """,
            row => new FileChange(row.Integer(0), row.Date(1), row.Text(2))
        );

    private sealed record LastReport(
        Dictionary<string, string> Recipes,
        ILookup<string, (DateOnly Month, double Return)> Returns,
        List<FileChange> FileChanges
    );

    private sealed record Change(DateOnly Month, string Strategy, double? Old, double? New, string? Cause)
    {
        public string Kind()
        {
            if (Old is null)
            {
                return "added";
            }

            return New is null ? "removed" : "restated";
        }
    }
}
