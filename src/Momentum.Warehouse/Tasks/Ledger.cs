using System.Collections.Concurrent;

namespace Momentum.Warehouse.Tasks;

/// <summary>The record of what every task last built, which decides what is stale.</summary>
public sealed class Ledger
{
    /// <summary>Stands among a task's month digests for those of its inputs.</summary>
    internal const string InputMonths = "inputs";

    private readonly ConcurrentDictionary<string, TaskRecord> records;
    private readonly ConcurrentDictionary<int, Hashes> months = [];
    private readonly ConcurrentDictionary<(Input, string Summary, DateOnly), string> hashesThroughMonth = [];
    private readonly Lazy<Dictionary<int, string>> storedMonths;
    private readonly string folder;

    /// <param name="database">Null where no run has made one yet.</param>
    /// <param name="folder">The output folder.</param>
    /// <param name="code">The version of the code; a change makes every task stale.</param>
    public Ledger(Database? database, string folder, string code)
    {
        this.folder = folder;
        Code = code;
        storedMonths = new(() => ReadMonths(database!));
        records = new(database is null ? [] : ReadRecords(database));
    }

    public bool HasRecords => !records.IsEmpty;

    /// <summary>The files that tasks have written, by their paths within the output folder.</summary>
    public IEnumerable<string> WrittenFiles => records.Values.SelectMany(record => record.Files.Names);

    /// <summary>The full paths of files that must outlive the task that wrote them, since the run reads them.</summary>
    public HashSet<string> KeptFiles { get; } = [];

    internal string Code { get; }

    internal IReadOnlyDictionary<string, TaskRecord> Records => records;

    /// <summary>Why the task must be built, given what its inputs hold now; null if it is fresh.</summary>
    public string? WhyStale(WorkTask task)
    {
        if (!records.TryGetValue(task.Name, out var record))
        {
            return "never built";
        }

        if (record.Code != Code)
        {
            return "momentum changed";
        }

        if (record.Settings != task.Settings)
        {
            return "settings changed";
        }

        var changed = Inputs(task).ChangedSince(record.Inputs);
        if (changed.Count > 0)
        {
            return changed.Count == 1 ? $"{changed[0]} changed" : $"{changed[0]} and {changed.Count - 1} more changed";
        }

        if (!record.IsFinished)
        {
            return "not finished";
        }

        return LostFile(record) is { } lost ? $"{lost} is missing or was edited" : null;
    }

    /// <summary>Each task with the reason it is stale, or null. One that waits on a stale task counts as stale.</summary>
    public List<(WorkTask Task, string? Reason)> Status(IReadOnlyList<WorkTask> tasks)
    {
        var reasons = new Dictionary<WorkTask, string?>();
        return [.. tasks.Select(task => (task, Reason(task)))];

        string? Reason(WorkTask task)
        {
            if (!reasons.TryGetValue(task, out string? reason))
            {
                reason = WhyStale(task) ?? WaitsOn(task);
                reasons[task] = reason;
            }

            return reason;
        }

        string? WaitsOn(WorkTask task)
        {
            var stale = task.Reads.Select(input => input.Task).FirstOrDefault(source => Reason(source) is not null);
            return stale is null ? null : $"waits on {stale.Name}";
        }
    }

    /// <summary>The names of built tasks that are not among <paramref name="tasks"/>.</summary>
    public List<string> Obsolete(IEnumerable<WorkTask> tasks) =>
        [.. records.Keys.Except(tasks.Select(task => task.Name)).Order(StringComparer.Ordinal)];

    /// <summary>What the task left for a later run, if this code left it.</summary>
    public string? Summary(WorkTask task) =>
        records.GetValueOrDefault(task.Name) is { } record && record.Code == Code ? record.Summary : null;

    /// <summary>Gives each task the number it had, or a new one.</summary>
    public void Number(IEnumerable<WorkTask> tasks)
    {
        int last = records.Values.Select(record => record.Id).DefaultIfEmpty().Max();
        foreach (var task in tasks)
        {
            if (records.TryGetValue(task.Name, out var record))
            {
                task.Id = record.Id;
            }
            else
            {
                last++;
                task.Id = last;
            }
        }
    }

    internal Hashes Inputs(WorkTask task)
    {
        var files = task.Files.Select(file => (file.Name, file.Hash));
        var tables = task.Reads.Select(input => (input.Name, HashOf(input, task.LastMonthRead)));
        return new Hashes(files.Concat(tables));
    }

    internal MonthDigests Months(WorkTask task, string table)
    {
        if (!records.ContainsKey(task.Name))
        {
            return new MonthDigests();
        }

        var byTable = months.GetOrAdd(task.Id, LoadMonths);
        return MonthDigests.Parse(byTable[table] ?? "");
    }

    internal MonthDigests CurrentInputMonths(WorkTask task) =>
        MonthDigests.Combine(task.Reads.Select(input => Months(input.Task, input.Table.FullName)));

    /// <summary>The first month that a change can reach, or null if the task must start from the beginning.</summary>
    internal DateOnly? FirstStaleMonth(WorkTask task, MonthDigests inputMonths)
    {
        bool sameRecipe =
            records.TryGetValue(task.Name, out var record)
            && record.Code == Code
            && record.Settings == task.Settings
            && record.Inputs.Names.SequenceEqual(Inputs(task).Names)
            && !task.Files.Any();
        if (!sameRecipe)
        {
            return null;
        }

        // Rows with no month stand under the earliest date, and a change in them reaches every month.
        var month = inputMonths.FirstDifference(Months(task, InputMonths));
        return month == DateOnly.MinValue ? null : month;
    }

    /// <summary>Deletes files that a task wrote, and folders left empty. One the user has edited is theirs, and stays.</summary>
    internal void DeleteFiles(TaskRecord record, IEnumerable<string> files)
    {
        foreach (string file in files)
        {
            if (!IsAsWritten(file, record) || KeptFiles.Contains(Path.GetFullPath(PathOf(file))))
            {
                continue;
            }

            File.Delete(PathOf(file));
            if (Path.GetDirectoryName(file) is { Length: > 0 } parent && !Directory.EnumerateFileSystemEntries(PathOf(parent)).Any())
            {
                Directory.Delete(PathOf(parent));
            }
        }
    }

    internal void Forget(IEnumerable<string> tasks)
    {
        foreach (string task in tasks)
        {
            records.TryRemove(task, out _);
        }
    }

    internal string? LostFile(TaskRecord record) => record.Files.Names.FirstOrDefault(file => !IsAsWritten(file, record));

    internal string PathOf(string file) => Path.Combine(folder, file);

    /// <summary>Writes the record in the caller's transaction.</summary>
    internal void Store(Session session, WorkTask task, TaskRecord record, Hashes digests)
    {
        if (records.ContainsKey(task.Name))
        {
            session.Execute($"delete from warehouse.tasks where task = {task.Id}");
        }

        session.Insert(Bookkeeping.Tasks, rows =>
            rows.Add(task.Id)
                .Add(task.Name)
                .Add(task.Stage)
                .Add(record.Code)
                .Add(record.Settings)
                .Add(record.Inputs.ToString())
                .Add(record.Outputs.ToString())
                .Add(record.Files.ToString())
                .Add(record.Summary)
                .Add(record.IsFinished)
                .Add(digests.ToString())
        );
    }

    /// <summary>Takes note of a record whose transaction has committed.</summary>
    internal void Remember(WorkTask task, TaskRecord record, Hashes digests)
    {
        months[task.Id] = digests;
        records[task.Name] = record;
    }

    private static Dictionary<int, string> ReadMonths(Database database) =>
        database.List($"select task, months from warehouse.tasks", row => (row.Integer(0), row.Text(1))).ToDictionary();

    private static List<KeyValuePair<string, TaskRecord>> ReadRecords(Database database) =>
        database.List(
            $"select task, code, settings, inputs, outputs, files, summary, finished, name from warehouse.tasks",
            row => KeyValuePair.Create(row.Text(8), TaskRecord.Read(row))
        );

    private Hashes LoadMonths(int task) => Hashes.Parse(storedMonths.Value[task]);

    private string HashOf(Input input, DateOnly? lastMonth)
    {
        if (records.GetValueOrDefault(input.Task.Name) is not { } source || source.Outputs[input.Table.FullName] is not { } summary)
        {
            return "none";
        }

        if (lastMonth is not { } last || MonthDigests.EndsBy(summary, last))
        {
            return $"{source.Id}:{summary}";
        }

        return hashesThroughMonth.GetOrAdd((input, summary, last), _ =>
        {
            ulong total = Months(input.Task, input.Table.FullName).TotalThrough(last);
            return $"{source.Id}:{total:x16}";
        });
    }

    private bool IsAsWritten(string file, TaskRecord record) =>
        File.Exists(PathOf(file)) && Hash.OfFile(PathOf(file)) == record.Files[file];
}
