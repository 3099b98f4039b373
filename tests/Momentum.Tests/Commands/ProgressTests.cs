using Momentum.Cli.Terminal;
using Momentum.Warehouse.Tasks;

namespace Momentum.Tests.Commands;

public class ProgressTests
{
    private readonly List<string> lines = [];
    private readonly ProgressLines progress;
    private double seconds;

    public ProgressTests() => progress = new ProgressLines(lines.Add, () => TimeSpan.FromSeconds(seconds), isVerbose: false);

    [Fact]
    public void Stage_GetsOneLine_IfItBuiltAnything()
    {
        WorkTask[] tasks = [new Step("ingest", "a"), new Step("factors", "b"), new Step("factors", "c"), new Step("factors", "d")];
        progress.Planned(tasks);
        Skip(tasks[0]);
        Build(tasks[1], 1);
        Skip(tasks[2]);
        Build(tasks[3], 2);
        Assert.Equal(["[4/4] factors: built 2 of 3 tasks, 14 rows, done at 3.0 s"], lines);
    }

    [Fact]
    public void Sweep_OfShortTasks_SaysTheTimeLeftOfThemAll_WithoutThoseThatAreFresh()
    {
        WorkTask[] tasks = [.. Enumerable.Range(0, 12).Select(part => new Step("portfolios", $"{part}", "sweep w"))];
        progress.Planned(tasks);
        Skip(tasks[0]);
        Skip(tasks[1]);
        Build(tasks[2], 4);
        Build(tasks[3], 4);
        progress.Started(tasks[4]);
        seconds += 2;
        progress.Progressed(tasks[4], 0.5);
        Assert.Equal(["[4/12] sweep w: 25%, about 30 s left"], lines);
    }

    [Fact]
    public void HoursOfSmallTasks_GetFewLines()
    {
        WorkTask[] tasks = [.. Enumerable.Range(0, 9010).Select(part => new Step("overlays", $"{part}"))];
        progress.Planned(tasks);
        Array.ForEach(tasks, task => Build(task, 1));
        Assert.Equal("[10/9010] about 150 min left at the present pace", lines[0]);
        Assert.InRange(lines.Count, 30, 60);
    }

    private void Skip(WorkTask task) => progress.Ended(new TaskOutcome(task, BuildStatus.Skipped, "fresh", 0, 0));

    private void Build(WorkTask task, double takes)
    {
        progress.Started(task);
        seconds += takes;
        progress.Ended(new TaskOutcome(task, BuildStatus.Built, "new", 7, takes));
    }

    private sealed class Step(string stage, string name, string job = null) : WorkTask(stage, name)
    {
        public override string Job => job ?? Name;

        public override void Build(TaskContext context) => throw new NotSupportedException();
    }
}
