using Momentum.Engine.Planning;
using Momentum.Stages.Ingest;
using Momentum.Readers.Files;
using Momentum.Readers.Reading;

namespace Momentum.Engine.Running;

/// <summary>
/// A study with its files found and its database open. Everything that can refuse bad input without computing happens
/// here and in <see cref="Plan"/>, before anything is written.
/// </summary>
internal sealed class PreparedStudy : IDisposable
{
    private readonly StudyFile file;
    private readonly RunOptions options;
    private readonly AuditSettings? audit;
    private readonly TableCache cache;
    private readonly SourceSet sources;
    private readonly YearMonth lastInput;
    private readonly WarningList warnings = new();
    private readonly Task<Database?> opening;
    private readonly Lazy<Ledger> ledger;
    private Database? database;

    /// <summary>Tasks already fill the cores. Left to itself, Math.NET waits for pool threads that are waiting for it.</summary>
    static PreparedStudy() => MathNet.Numerics.Control.MaxDegreeOfParallelism = 1;

    public PreparedStudy(StudyFile file, RunOptions options, bool readOnly = false, AuditSettings? audit = null)
    {
        this.file = options.Through is { } chosen ? file.EndingIn(chosen) : file;
        (this.options, this.audit, cache) = (options, audit, new TableCache(options.MemoryBytes / 5));

        // DuckDB is slow to start, and so does that while the study is read and the files are hashed.
        bool exists = File.Exists(options.DatabasePath);
        opening = Task.Run(() => Start(exists, readOnly));
        ledger = new(() => new Ledger(exists ? opening.GetAwaiter().GetResult() : null, options.Out, BuildIdentity.Code));
        try
        {
            var outline = this.file.Outline();
            ExhibitCheck.Run(outline);
            Accepted = outline.Accepted;
            lastInput = options.Through ?? outline.Sample.Through;
            var parallel = new ParallelOptions { MaxDegreeOfParallelism = options.Threads, CancellationToken = options.Cancellation };
            var ingest = new IngestOptions(
                YearMonth.Min(lastInput, audit?.Cut ?? lastInput),
                new MemoryBudget(options.MemoryBytes / 6),
                parallel,
                audit?.RewrittenMonth
            );
            sources = new SourceSet(outline, file.Folder, ingest, new Downloads(options.CacheFolder, Notices.Add, options.Cancellation), warnings.Add);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Plan Plan => field ??= MakePlan();

    public Ledger Ledger => ledger.Value;

    /// <summary>Warnings about this run alone, which have no place in the report.</summary>
    public WarningList Notices { get; } = new();

    public IReadOnlyList<WarningKind> Accepted { get; } = [];

    public IEnumerable<string> InputPaths => sources.Paths.Append(file.Path);

    /// <summary>One that was not there when the ledger was read must not be there now, or the ledger would be wrong.</summary>
    public Database Database =>
        opening.GetAwaiter().GetResult() ?? (database ??= Database.Create(options.DatabasePath, Catalog.Schema, options.Limits));

    private RunSettings Settings =>
        new()
        {
            Threads = options.Threads,
            Force = options.Force,
            Observer = options.Observer,
            Cancellation = options.Cancellation,
        };

    /// <summary>Stands for everything that the plan depends on.</summary>
    private string Key =>
        field ??= Hash.Of(
            string.Join(
                '\n',
                (IEnumerable<object?>)[BuildIdentity.Code, Path.GetFileName(file.Path), file.Text, new SignalCatalog(file).Queries, options.Through, .. sources.Files, .. warnings.All]
            )
        );

    /// <summary>Builds the stale tasks. The run is open until the caller finishes it.</summary>
    public TaskRunner Build()
    {
        var manifest = new RunManifest(Product.Version, Plan.Study.Describe(), sources.Files, Key);
        cache.Database = Database;
        var runner = new TaskRunner(Database, Ledger, Settings, manifest);
        runner.Build(Plan.Until(options.Until));
        return runner;
    }

    /// <summary>
    /// Logs a run with nothing to do, if the last one was whole and had the same code, study and files. Planning would
    /// only find that out, and for five papers it takes most of a second.
    /// </summary>
    public (TaskRunner Runner, Findings Findings)? Repeat()
    {
        return
            Ledger.HasRecords
            && !options.Force
            && options.Until == StageName.Reporting
            && TaskRunner.Repeat(Database, Ledger, Settings, sources.Files, Key) is var (runner, findings)
            ? (runner, Findings.Parse(findings))
            : null;
    }

    public void Dispose()
    {
        Task.WaitAny(opening);
        sources?.Dispose();
        database?.Dispose();
    }

    private Plan MakePlan()
    {
        _ = Key;
        sources.Survey(Ledger);

        // The clock changes no result, but it alone can tell that a month dated by its first day is not over.
        var today = YearMonth.Of(DateOnly.FromDateTime(DateTime.Today));
        foreach (var source in sources.Assets.Where(each => each.Contents.Months.Through == today))
        {
            Notices.Add(
                WarningKind.UnfinishedMonth,
                $"{source.Source.Name} has returns for {today}, which is not over. Leave it out with --through {today - 1}."
            );
        }

        if (options is { Until: StageName.Reporting, Threads: > 1 })
        {
            Stages.Reporting.ReportTask.WarmUp();
        }

        var study = file.Resolve(sources.Countries);
        ExhibitCheck.Run(study);

        // A cut can leave a strategy too little to work with, which is no error in an audit.
        study = audit?.Cut is null
            ? study
            : study with
            {
                Strategies = [.. study.Strategies.Select(strategy => strategy with { IsOptional = true })],
                Exhibits = [],
            };
        var plan = new Plan(study, new SignalCatalog(file), sources, cache, lastInput, audit, warnings);
        Ledger.Number(plan.Tasks);
        return plan;
    }

    /// <summary>Where there is no database yet none is made, since the study may still be refused.</summary>
    private Database? Start(bool exists, bool readOnly)
    {
        _ = exists || readOnly ? null : Catalog.Schema.Blank;
        return !exists ? null : database = readOnly ? Database.OpenReadOnly(options.DatabasePath, Catalog.Schema, options.Limits) : Open();
    }

    private Database Open() => Database.Open(options.DatabasePath, Catalog.Schema, options.Limits);
}
