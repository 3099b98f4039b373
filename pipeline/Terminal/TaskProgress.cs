using System.Diagnostics;
using Momentum.Warehouse.Tasks;
using Spectre.Console;

namespace Momentum.Cli.Terminal;

/// <summary>Shows a run's progress: live bars on a terminal, and plain lines when piped or verbose.</summary>
internal static class TaskProgress
{
    public static T Watch<T>(bool isVerbose, Func<ITaskObserver, T> run)
    {
        if (Messages.IsInteractive && !isVerbose)
        {
            return Live(run);
        }

        var clock = Stopwatch.StartNew();
        return run(new ProgressLines(Messages.Progress, () => clock.Elapsed, isVerbose));
    }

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
            .Start(context => run(new ProgressBars(context)));
    }
}
