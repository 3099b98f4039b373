using Cocona;
using Cocona.Application;
using Momentum.Cli.Terminal;
using Momentum.Engine.Auditing;
using Momentum.Engine.Synthetic;

namespace Momentum.Cli;

/// <summary>The commands that take a study.</summary>
internal sealed class StudyCommands(ICoconaAppContextAccessor app)
{
    private const string StudyHelp = "The study file. By default momentum.toml, or else every paper on a synthetic market";
    private const string OutHelp = "The folder of results";
    private const string ThroughHelp = "Ignore input after this month, as YYYY-MM";
    private const string ThreadsHelp = "Threads to use; by default all";
    private const string MemoryHelp = "Memory to stay within, such as 2GB";

    private CancellationToken Cancellation => app.Current!.CancellationToken;

    [Command(Description = "Build a study's database, tables and report, redoing only what is stale")]
    public void Run(
        [Argument(Description = StudyHelp)] string? study = null,
        [Option(Description = OutHelp)] string @out = "out",
        [Option(Description = ThroughHelp)] string? through = null,
        [Option(Description = "The last stage: ingest, screening, factors, portfolios, overlays, evaluation or reporting")]
            string until = "reporting",
        [Option(Description = "Build everything, fresh or not")] bool force = false,
        [Option(Description = "Exit with 1 on any warning that the study does not accept")] bool strict = false,
        [Option(Description = ThreadsHelp)] int? threads = null,
        [Option(Description = MemoryHelp)] string? memory = null
    ) =>
        Exit.With(() =>
        {
            var options = Arguments.Options(@out, through, threads, memory, Cancellation) with { Until = until, Force = force };
            var clock = System.Diagnostics.Stopwatch.StartNew();
            var file = Load(study, @out);
            var result = TaskProgress.Watch(observer => Pipeline.Run(file, options with { Observer = observer }));
            RunSummary.Print(result, options, clock.Elapsed);
            if (strict && result.Unaccepted.Count > 0)
            {
                string kinds = string.Join(", ", result.Unaccepted.Select(kind => $"\"{kind.Word()}\""));
                Messages.Error("--strict", $"the run has warnings that the study does not accept. Mend their causes, or list them at its top: accept = [{kinds}].");
                return Exit.CheckFailed;
            }

            return Exit.Success;
        });

    [Command(Description = "Say which tasks are stale and why, changing nothing. Exits 1 if any is")]
    public void Status(
        [Argument(Description = StudyHelp)] string? study = null,
        [Option(Description = OutHelp)] string @out = "out",
        [Option(Description = ThroughHelp)] string? through = null
    ) =>
        Exit.With(() =>
        {
            var tasks =
                Named(study) is null && !SyntheticMarket.Exists(SyntheticFolder(@out), new MarketSettings())
                    ? [new TaskState("the synthetic market", "never built")]
                    : Pipeline.Status(Load(study, @out), Arguments.Options(@out, through, null, null, Cancellation));
            int stale = tasks.Count(task => task.Reason is not null);
            Messages.Table(
                ["State", "Task", "Why"],
                tasks.Select(task => (string[])[task.Reason is null ? "fresh" : "stale", task.Task, task.Reason ?? ""])
            );
            Console.Out.WriteLine(
                stale == 0 ? $"\nAll {tasks.Count} tasks are fresh." : $"\n{stale} of {Words.Count(tasks.Count, "task")} stale."
            );
            return stale == 0 ? Exit.Success : Exit.CheckFailed;
        });

    [Command(Description = "Test every strategy for look-ahead, leaving the results untouched. Exits 1 if any has it")]
    public void Audit(
        [Argument(Description = StudyHelp)] string? study = null,
        [Option(Description = "The folder that holds the synthetic market, when there is no study")] string @out = "out",
        [Option(Description = ThroughHelp)] string? through = null,
        [Option(Description = ThreadsHelp)] int? threads = null,
        [Option(Description = MemoryHelp)] string? memory = null
    ) =>
        Exit.With(() =>
        {
            var options = Arguments.Options(@out, through, threads, memory, Cancellation);
            var result = new Audit(Load(study, @out), options, test => Messages.Progress($"building: {test}")).Run();
            AuditSummary.Print(result);
            return result.Passes ? Exit.Success : Exit.CheckFailed;
        });

    private static string? Named(string? study) => study ?? (File.Exists(SyntheticMarket.StudyName) ? SyntheticMarket.StudyName : null);

    private static string SyntheticFolder(string results) => Path.Combine(results, "synthetic");

    private StudyFile Load(string? study, string results)
    {
        if (Named(study) is null)
        {
            Messages.Progress(
                $"no study given and no {SyntheticMarket.StudyName} here: using a synthetic market in {SyntheticFolder(results)}"
            );
        }

        return StudyFile.Load(Named(study) ?? SyntheticMarket.Ensure(SyntheticFolder(results), new MarketSettings(), Cancellation));
    }
}
