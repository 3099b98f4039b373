using System.Collections.Concurrent;
using System.Diagnostics;

namespace Momentum.Warehouse.Tasks;

/// <summary>One run: builds the stale tasks, skips the fresh ones, and logs both.</summary>
public sealed class TaskRunner
{
    private const int LongBacklog = 6;

    private readonly Database database;
    private readonly Ledger ledger;
    private readonly RunSettings settings;
    private readonly ConcurrentQueue<TaskOutcome> outcomes = [];

    /// <summary>Opens the run. Until <see cref="Finish"/>, the database says that the last run did not finish.</summary>
    public TaskRunner(Database database, Ledger ledger, RunSettings settings, RunManifest manifest)
    {
        this.database = database;
        this.ledger = ledger;
        this.settings = settings;
        using var session = database.Connect();
        Run = session.List($"select coalesce(max(run), 0) + 1 from warehouse.runs", row => row.Integer(0)).Single();
        session.InTransaction(() => LogStart(session, manifest));
    }

    public int Run { get; }

    public IReadOnlyCollection<TaskOutcome> Outcomes => outcomes;

    /// <summary>The number of the last run if it stopped early, else null.</summary>
    public static int? UnfinishedRun(Database database)
    {
        Sql query = $"select run from warehouse.runs where not finished and run = (select max(run) from warehouse.runs)";
        return database.List<int?>(query, row => row.Integer(0)).SingleOrDefault();
    }

    /// <summary>The tables that the last run left out of date by stopping at an early stage.</summary>
    public static string[] StaleTables(Database database)
    {
        Sql query = $"select stale from warehouse.runs order by run desc limit 1";
        string? names = database.List(query, row => row.OptionalText(0)).SingleOrDefault();
        return names?.Split('\n') ?? [];
    }

    /// <summary>
    /// Logs a run that skips every task, if the last run built a whole plan under this key and its files are as it left
    /// them. Otherwise it does nothing, and gives null.
    /// </summary>
    public static (TaskRunner Runner, string Findings)? Repeat(
        Database database,
        Ledger ledger,
        RunSettings settings,
        IReadOnlyList<FileInput> inputs,
        string key,
        FileInput? studyFile = null
    )
    {
        var last = database.List(
            $"""
            select version, study, findings from warehouse.runs
            where run = (select max(run) from warehouse.runs) and key = {key} and findings is not null
            """,
            row => (Manifest: new RunManifest(row.Text(0), row.Text(1), inputs, key, studyFile), Findings: row.Text(2))
        );
        if (last.Count == 0 || ledger.Records.Values.Any(record => ledger.LostFile(record) is not null))
        {
            return null;
        }

        var (manifest, findings) = last.Single();
        var runner = new TaskRunner(database, ledger, settings, manifest);
        foreach (var (name, _) in ledger.Records.OrderBy(record => record.Value.Id))
        {
            runner.outcomes.Enqueue(new TaskOutcome(new RecordedTask(name), BuildStatus.Skipped, "fresh", 0, 0));
        }

        runner.LogUnbuilt();
        using var session = database.Connect();
        runner.Close(session, findings);
        return (runner, findings);
    }

    /// <param name="tasks">Numbered by the ledger. Of those that are ready, the earliest in the list goes first.</param>
    public void Build(IReadOnlyList<WorkTask> tasks)
    {
        settings.Observer?.Planned(tasks);
        try
        {
            var scheduler = new Scheduler(tasks);

            // A commit waits for the disk, and one more task keeps the cores busy meanwhile.
            scheduler.Run(settings.Threads > 1 ? settings.Threads + 1 : 1, task => BuildIfStale(task, scheduler));
            database.UseOwnThreads(true);
        }
        catch
        {
            LogAfterFailure();
            throw;
        }

        LogUnbuilt();
    }

    /// <summary>Removes the rows and files of tasks that are no longer in the plan, and marks the run as finished.</summary>
    /// <param name="plan">All of it, built or not.</param>
    /// <param name="schema">The tables to clear.</param>
    /// <param name="findings">What <see cref="Repeat"/> will give back; null unless the whole plan was built.</param>
    public void Finish(IReadOnlyList<WorkTask> plan, Schema schema, string? findings = null)
    {
        var stale = LeftStale(plan);
        var obsoleteNames = ledger.Obsolete(plan);
        var obsolete = obsoleteNames.ConvertAll(name => ledger.Records[name]);
        foreach (var record in obsolete)
        {
            ledger.DeleteFiles(record, record.Files.Names);
        }

        using var session = database.Connect();
        session.InTransaction(() =>
        {
            DeleteRows(session, schema, obsolete);
            Close(session, findings);
            session.Execute($"update warehouse.runs set stale = nullif({string.Join('\n', stale)}, '') where run = {Run}");
        });
        ledger.Forget(obsoleteNames);
    }

    private static void DeleteRows(Session session, Schema schema, List<TaskRecord> obsolete)
    {
        if (obsolete.Count == 0)
        {
            return;
        }

        var owners = Sql.AnyOf(obsolete.Select(record => record.Id));
        foreach (var table in schema.Tables.Concat([Bookkeeping.Notes, Bookkeeping.Tasks]))
        {
            session.Execute($"delete from {table} where task in {owners}");
        }
    }

    private void LogStart(Session session, RunManifest manifest)
    {
        // The findings and the stale tables are known only when the run ends.
        const string? NotYetKnown = null;
        session.Insert(Bookkeeping.Runs, rows =>
            rows.Add(Run)
                .Add($"{DateTime.UtcNow:s}Z")
                .Add(false)
                .Add(manifest.Version)
                .Add(manifest.Study)
                .Add(manifest.Key)
                .Add(NotYetKnown)
                .Add(NotYetKnown)
                .Add(manifest.StudyFile?.Name)
                .Add(manifest.StudyFile?.Hash)
        );
        session.Insert(Bookkeeping.RunInputs, rows =>
        {
            foreach (var file in manifest.Inputs)
            {
                rows.Add(Run).Add(file.Name).Add(file.Hash);
            }
        });
    }

    private List<string> LeftStale(IReadOnlyList<WorkTask> plan)
    {
        var unbuilt = plan.Except(outcomes.Select(outcome => outcome.Task)).ToList();
        var stale = ledger.Status(unbuilt).Where(each => each.Reason is not null).Select(each => each.Task);
        return [.. stale.SelectMany(task => task.Writes).Select(table => table.FullName).Distinct().Order(StringComparer.Ordinal)];
    }

    private void Close(Session session, string? findings) =>
        session.Execute($"update warehouse.runs set finished = true, findings = {findings} where run = {Run}");

    private void BuildIfStale(WorkTask task, Scheduler scheduler)
    {
        settings.Cancellation.ThrowIfCancellationRequested();
        string? reason = settings.Force ? "forced" : ledger.WhyStale(task);
        if (reason is null)
        {
            End(new TaskOutcome(task, BuildStatus.Skipped, "fresh", 0, 0));
            return;
        }

        settings.Observer?.Started(task);
        var clock = Stopwatch.StartNew();
        try
        {
            ShareThreads(scheduler.Backlog);
            using var session = database.Connect();
            var context = new TaskContext(database, session, ledger, task, Run, settings);
            TaskOutcome? outcome = null;
            session.InTransaction(() =>
            {
                task.Build(context);
                context.Finish();
                string scope = context.From is { } month ? $"; rebuilt from {month:yyyy-MM}" : "";
                outcome = new TaskOutcome(task, BuildStatus.Built, reason + scope, context.RowsWritten, clock.Elapsed.TotalSeconds);
                Log(session, [outcome]);
            });
            context.Committed();
            End(outcome!);
        }
        catch (Exception error)
        {
            End(new TaskOutcome(task, BuildStatus.Failed, error.GetBaseException().Message, 0, clock.Elapsed.TotalSeconds));
            throw;
        }
    }

    /// <summary>While tasks fill the cores, DuckDB's own threads only leave their callers spinning.</summary>
    private void ShareThreads(int backlog)
    {
        if (backlog == 0 || backlog >= LongBacklog)
        {
            database.UseOwnThreads(backlog == 0);
        }
    }

    private void End(TaskOutcome outcome)
    {
        outcomes.Enqueue(outcome);
        settings.Observer?.Ended(outcome);
    }

    private void LogUnbuilt()
    {
        using var session = database.Connect();
        Log(session, outcomes.Where(outcome => outcome.Status != BuildStatus.Built));
    }

    private void LogAfterFailure()
    {
        try
        {
            LogUnbuilt();
        }
        catch (WarehouseException)
        {
            // What failed the task, a full disk say, can fail its log too. The first error is the one to report.
        }
    }

    private void Log(Session session, IEnumerable<TaskOutcome> ended) =>
        session.Insert(Bookkeeping.TaskLog, rows =>
        {
            foreach (var (task, status, reason, written, seconds) in ended)
            {
                rows.Add(Run).Add(task.Name).Add(status.ToString().ToLowerInvariant()).Add(reason).Add(written).Add(seconds);
            }
        });

    /// <summary>A task known only by its record.</summary>
    private sealed class RecordedTask : WorkTask
    {
        public RecordedTask(string name)
            : base("", name) => Name = name;

        public override void Build(TaskContext context) => throw new InvalidOperationException($"{Name} was not planned.");
    }
}
