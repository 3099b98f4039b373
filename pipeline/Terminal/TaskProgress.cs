using System.Collections.Concurrent;
using System.Diagnostics;
using Momentum.Stages.Reporting.Formats;
using Momentum.Warehouse.Tasks;
using Spectre.Console;

namespace Momentum.Cli.Terminal;

/// <summary>Shows a run's progress: live bars on a terminal, and plain lines when piped.</summary>
internal static class TaskProgress
{
    public static T Watch<T>(Func<ITaskObserver, T> run) => Messages.IsInteractive ? Live(run) : run(new Lines());

    private static T Live<T>(Func<ITaskObserver, T> run)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(Console.Error),
                Ansi = AnsiSupport.Yes,
                Interactive = InteractionSupport.Yes,
                ColorSystem = Messages.UsesColour ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            }
        );
        return console
            .Progress()
            .AutoClear(true)
            .HideCompleted(true)
            .Columns(
                new ProgressBarColumn { Width = 16 },
                new PercentageColumn(),
                new RemainingTimeColumn(),
                new TaskDescriptionColumn { Alignment = Justify.Left }
            )
            .Start(context => run(new Bars(context)));
    }

    private sealed class Bars(ProgressContext context) : ITaskObserver
    {
        private readonly ConcurrentDictionary<WorkTask, ProgressTask> running = [];
        private readonly ProgressTask all = context.AddTask("reading the files").IsIndeterminate();

        public void Planned(int tasks)
        {
            all.Description = $"{tasks} tasks";
            all.MaxValue = tasks;
            all.IsIndeterminate = false;
        }

        public void Started(WorkTask task) => running[task] = context.AddTask(Markup.Escape(PlainFormat.Safe(task.Name)), maxValue: 1);

        public void Progressed(WorkTask task, double fraction) => running[task].Value = Math.Min(fraction, 0.999);

        public void Ended(TaskOutcome outcome)
        {
            all.Increment(1);
            if (running.TryRemove(outcome.Task, out var bar))
            {
                bar.Value = 1;
                bar.StopTask();
            }
        }
    }

    private sealed class Lines : ITaskObserver
    {
        private static readonly TimeSpan Every = TimeSpan.FromSeconds(5);

        private readonly ConcurrentDictionary<WorkTask, (long Start, long LastShown)> running = [];
        private int total;
        private int done;

        public void Planned(int tasks) => total = tasks;

        public void Started(WorkTask task) => running[task] = (Stopwatch.GetTimestamp(), Stopwatch.GetTimestamp());

        public void Progressed(WorkTask task, double fraction)
        {
            var (start, shown) = running[task];
            if (fraction is > 0 and < 1 && Stopwatch.GetElapsedTime(shown) > Every)
            {
                running[task] = (start, Stopwatch.GetTimestamp());
                double secondsLeft = Stopwatch.GetElapsedTime(start).TotalSeconds * (1 - fraction) / fraction;
                Messages.Progress($"    {task.Name}: {fraction:0%}, about {secondsLeft:0} s left");
            }
        }

        public void Ended(TaskOutcome outcome)
        {
            int count = Interlocked.Increment(ref done);
            if (outcome.Status == BuildStatus.Built)
            {
                Messages.Progress(
                    $"[{count}/{total}] built {outcome.Task.Name}: {Words.Count(outcome.RowsWritten, "row")}, {outcome.Seconds:0.00} s"
                );
            }
        }
    }
}
