namespace Momentum.Warehouse.Tasks;

public sealed record RunSettings
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Compute and write everything, fresh or not.</summary>
    public bool Force { get; init; }

    public ITaskObserver? Observer { get; init; }

    public CancellationToken Cancellation { get; init; }
}

public enum BuildStatus
{
    Built,
    Skipped,
    Failed,
}

public sealed record TaskOutcome(WorkTask Task, BuildStatus Status, string Reason, long RowsWritten, double Seconds);

/// <summary>Hears of a run's progress, from any thread.</summary>
public interface ITaskObserver
{
    void Planned(IReadOnlyList<WorkTask> tasks);

    void Started(WorkTask task);

    void Progressed(WorkTask task, double fraction);

    void Ended(TaskOutcome outcome);
}
