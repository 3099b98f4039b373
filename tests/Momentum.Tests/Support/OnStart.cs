using Momentum.Warehouse.Tasks;

namespace Momentum.Tests.Support;

/// <summary>Acts when a task whose name begins so is started.</summary>
internal sealed class OnStart(string name, Action act) : ITaskObserver
{
    public void Planned(IReadOnlyList<WorkTask> tasks) { }

    public void Started(WorkTask task)
    {
        if (task.Name.StartsWith(name, StringComparison.Ordinal))
        {
            act();
        }
    }

    public void Progressed(WorkTask task, double fraction) { }

    public void Ended(TaskOutcome outcome) { }
}
