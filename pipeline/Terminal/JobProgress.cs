using Momentum.Warehouse.Tasks;

namespace Momentum.Cli.Terminal;

/// <summary>How far one job has come: a single task, or all those of a sweep. Its observer guards it with a lock.</summary>
internal sealed class JobProgress(int tasks)
{
    private readonly Dictionary<WorkTask, double> running = [];
    private int built;
    private int fresh;

    /// <summary>How long the run had lasted when its first task started.</summary>
    public TimeSpan? Start { get; set; }

    public bool IsOver => built + fresh == tasks;

    /// <summary>Fresh tasks take no time, so they are no part of the work.</summary>
    public double Fraction => IsOver ? 1 : (built + running.Values.Sum()) / (tasks - fresh);

    public static Dictionary<string, JobProgress> Of(IEnumerable<WorkTask> tasks) =>
        tasks.CountBy(task => task.Job).ToDictionary(job => job.Key, job => new JobProgress(job.Value));

    public void Advance(WorkTask task, double fraction) => running[task] = fraction;

    public void End(TaskOutcome outcome)
    {
        running.Remove(outcome.Task);
        if (outcome.Status == BuildStatus.Skipped)
        {
            fresh++;
        }
        else
        {
            built++;
        }
    }
}
