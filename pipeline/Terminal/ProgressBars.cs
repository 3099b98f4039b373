using Momentum.Stages.Reporting.Formats;
using Momentum.Warehouse.Tasks;
using Spectre.Console;

namespace Momentum.Cli.Terminal;

/// <summary>Progress on a terminal: a bar for the run, and one for each job that is under way.</summary>
internal sealed class ProgressBars(ProgressContext context) : ITaskObserver
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, ProgressTask> bars = [];
    private readonly ProgressTask all = context.AddTask("reading the files").IsIndeterminate();
    private Dictionary<string, JobProgress> jobs = [];

    public void Planned(IReadOnlyList<WorkTask> tasks)
    {
        jobs = JobProgress.Of(tasks);
        all.Description = $"{tasks.Count} tasks";
        all.MaxValue = tasks.Count;
        all.IsIndeterminate = false;
    }

    public void Started(WorkTask task)
    {
        lock (gate)
        {
            if (!bars.ContainsKey(task.Job))
            {
                bars[task.Job] = context.AddTask(Markup.Escape(PlainFormat.Safe(task.Job)), maxValue: 1);
            }
        }
    }

    public void Progressed(WorkTask task, double fraction)
    {
        lock (gate)
        {
            jobs[task.Job].Advance(task, fraction);
            Show(task.Job);
        }
    }

    public void Ended(TaskOutcome outcome)
    {
        lock (gate)
        {
            all.Increment(1);
            jobs[outcome.Task.Job].End(outcome);
            Show(outcome.Task.Job);
        }
    }

    /// <summary>A full bar is hidden, so it is kept short of full until its job has been stored.</summary>
    private void Show(string name)
    {
        if (bars.TryGetValue(name, out var bar))
        {
            bar.Value = jobs[name].IsOver ? 1 : Math.Min(jobs[name].Fraction, 0.999);
        }
    }
}
