using System.Globalization;
using Momentum.Engine.Planning;
using Momentum.Stages.Reporting;

namespace Momentum.Engine.Running;

/// <summary>A task, and why it is stale; null if it is fresh.</summary>
public sealed record TaskState(string Task, string? Reason);

/// <summary>Runs a study, or says what running it would do.</summary>
public static class Pipeline
{
    /// <summary>Starts loading DuckDB on another thread, so that a run that follows does not wait for it.</summary>
    public static void WarmUp() =>
        Task.Run(() =>
        {
            Database.LoadLibrary();
            _ = Catalog.Schema;
        });

    public static RunResult Run(StudyFile study, RunOptions options)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        if (!Catalog.Stages.Contains(options.Until))
        {
            throw new InputException("--until", $"there is no stage \"{options.Until}\". {Words.Suggest(options.Until, Catalog.Stages)}");
        }

        if (File.Exists(options.Out))
        {
            throw new InputException(options.Out, "this is a file, and results need a folder. Name another with --out.");
        }

        using var prepared = new PreparedStudy(study, options);
        var (runner, findings) = prepared.Repeat() ?? Build(prepared, options);
        prepared.NoteUnfinishedMonths(findings.SourceEnds);
        prepared.Database.Checkpoint();
        return new RunResult(runner.Run, findings, runner.Outcomes)
        {
            Notices = prepared.Notices.All,
            Accepted = prepared.Accepted,
            StaleTables = [.. Catalog.Stale(prepared.Database).Where(name => !name.Contains('.'))],
            ReportPath = options.Until == StageName.Reporting ? Path.Combine(options.Out, Product.ReportFile) : null,
            Changes = ChangesOf(runner.Run, prepared.Database),
        };
    }

    /// <summary>Every task of the study, then those whose results are still stored though they have left it. It changes nothing.</summary>
    public static IReadOnlyList<TaskState> Status(StudyFile study, RunOptions options)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        using var prepared = new PreparedStudy(study, options, readOnly: true);
        var tasks = prepared.Plan.Tasks;
        var planned = prepared.Ledger.Status(tasks).Select(each => new TaskState(each.Task.Name, each.Reason));
        var obsolete = prepared.Ledger.Obsolete(tasks).Select(name => new TaskState(name, "no longer in the study"));
        return [.. planned, .. obsolete];
    }

    private static List<ReturnChange> ChangesOf(int run, Database database) =>
        database.List(
            $"select strategy, month, old_ret, new_ret, cause from reporting.changes where run = {run} order by month, strategy",
            row =>
                new ReturnChange(row.Text(0), YearMonth.Of(row.Date(1)), row.OptionalDouble(2), row.OptionalDouble(3), row.OptionalText(4))
        );

    private static (TaskRunner, Findings) Build(PreparedStudy prepared, RunOptions options)
    {
        var folder = new OutputFolder(options.Out, prepared.Ledger, prepared.InputPaths);
        var study = prepared.Plan.Study;
        var planned = options.Until == StageName.Reporting ? OutputPaths.Of(study) : [];
        folder.RefuseOverwriting(planned);

        // The database's lock makes the folder ours alone.
        _ = prepared.Database;
        folder.Claim(planned);
        var runner = prepared.Build();
        bool isEvaluated = runner.Outcomes.Any(outcome => outcome.Task.Stage == StageName.Evaluation);
        var findings = Findings.Of(prepared.Plan.Report, prepared.Database, isEvaluated) with { SourceEnds = prepared.SourceEnds };
        runner.Finish(prepared.Plan.Tasks, Catalog.Schema, options.Until == StageName.Reporting ? findings.ToJson() : null);
        folder.Settle();
        return (runner, findings);
    }
}
