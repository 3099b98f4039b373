using Momentum.Warehouse.Tasks;

namespace Momentum.Cli.Terminal;

/// <summary>Progress for a log: a line for each stage that built something, and after a long silence one with the time left.</summary>
/// <param name="write">Prints a line.</param>
/// <param name="elapsed">How long the run has lasted.</param>
/// <param name="isVerbose">Whether each task that is built gets a line too.</param>
internal sealed class ProgressLines(Action<string> write, Func<TimeSpan> elapsed, bool isVerbose) : ITaskObserver
{
    private static readonly TimeSpan ShortestSilence = TimeSpan.FromSeconds(10);

    private readonly Lock gate = new();
    private readonly List<TaskOutcome> ended = [];
    private Dictionary<string, JobProgress> jobs = [];
    private Dictionary<string, int> leftInStage = [];
    private int total;
    private TimeSpan lastLine;
    private int endedAtLastLine;

    public void Planned(IReadOnlyList<WorkTask> tasks)
    {
        total = tasks.Count;
        jobs = JobProgress.Of(tasks);
        leftInStage = tasks.CountBy(task => task.Stage).ToDictionary();
        lastLine = elapsed();
    }

    public void Started(WorkTask task)
    {
        lock (gate)
        {
            jobs[task.Job].Start ??= elapsed();
        }
    }

    public void Progressed(WorkTask task, double fraction)
    {
        lock (gate)
        {
            jobs[task.Job].Advance(task, fraction);
            BreakSilence(task.Job);
        }
    }

    public void Ended(TaskOutcome outcome)
    {
        // A failure ends the run, which then says why.
        if (outcome.Status == BuildStatus.Failed)
        {
            return;
        }

        lock (gate)
        {
            var task = outcome.Task;
            ended.Add(outcome);
            jobs[task.Job].End(outcome);
            leftInStage[task.Stage]--;
            if (isVerbose && outcome.Status == BuildStatus.Built)
            {
                Say($"built {task.Name}: {Words.Count(outcome.RowsWritten, "row")}, {outcome.Seconds:0.00} s");
            }

            if (leftInStage[task.Stage] == 0)
            {
                SumUp(task.Stage);
            }

            BreakSilence(task.Job);
        }
    }

    private static string Spell(TimeSpan time) =>
        time.TotalSeconds < 120 ? $"{Math.Ceiling(time.TotalSeconds):0} s" : $"{time.TotalMinutes:0} min";

    private void SumUp(string stage)
    {
        var ofStage = ended.FindAll(outcome => outcome.Task.Stage == stage);
        int built = ofStage.Count(outcome => outcome.Status == BuildStatus.Built);
        if (built > 0)
        {
            string rows = Words.Count(ofStage.Sum(outcome => outcome.RowsWritten), "row");
            Say($"{stage}: built {built:N0} of {Words.Count(ofStage.Count, "task")}, {rows}, done at {elapsed().TotalSeconds:0.0} s");
        }
    }

    /// <summary>The longer a run has lasted, the longer it may stay silent, so that hours do not fill a log.</summary>
    private void BreakSilence(string jobName)
    {
        var now = elapsed();
        var silence = now - lastLine;
        if (silence < ShortestSilence || silence < now / 10 || ended.Count == total)
        {
            return;
        }

        var job = jobs[jobName];
        if (job is { Start: { } start, Fraction: > 0 and < 1 })
        {
            Say($"{jobName}: {job.Fraction:0%}, about {Spell((now - start) * (1 - job.Fraction) / job.Fraction)} left");
        }
        else if (ended.Count > endedAtLastLine)
        {
            Say($"about {Spell(silence * (total - ended.Count) / (ended.Count - endedAtLastLine))} left at the present pace");
        }
    }

    private void Say(string text)
    {
        write($"[{ended.Count}/{total}] {text}");
        lastLine = elapsed();
        endedAtLastLine = ended.Count;
    }
}
