using System.Runtime.ExceptionServices;

namespace Momentum.Warehouse.Tasks;

/// <summary>Runs tasks on several threads, each after the tasks it reads, and starts no more after a failure.</summary>
internal sealed class Scheduler
{
    private readonly object gate = new();
    private readonly Dictionary<WorkTask, int> position;
    private readonly Dictionary<WorkTask, int> waitingFor;
    private readonly ILookup<WorkTask, WorkTask> readers;
    private readonly PriorityQueue<WorkTask, int> ready = new();
    private ExceptionDispatchInfo? failure;
    private int running;

    public Scheduler(IReadOnlyList<WorkTask> tasks)
    {
        var edges = tasks.SelectMany(task => task.Reads.Select(input => (Source: input.Task, Reader: task))).Distinct().ToList();
        position = tasks.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        readers = edges.ToLookup(edge => edge.Source, edge => edge.Reader);
        waitingFor = edges.CountBy(edge => edge.Reader).ToDictionary();
        ready.EnqueueRange(tasks.Where(task => !waitingFor.ContainsKey(task)).Select(task => (task, position[task])));
    }

    /// <summary>How many tasks could start, if a thread were free.</summary>
    public int Backlog
    {
        get
        {
            lock (gate)
            {
                return ready.Count;
            }
        }
    }

    public void Run(int threads, Action<WorkTask> run)
    {
        var workers = Enumerable.Range(0, threads).Select(_ => new Thread(() => Work(run))).ToList();
        foreach (var worker in workers)
        {
            worker.Start();
        }

        foreach (var worker in workers)
        {
            worker.Join();
        }

        failure?.Throw();
        if (waitingFor.FirstOrDefault(entry => entry.Value > 0).Key is { } stuck)
        {
            throw new InvalidOperationException($"{stuck} reads a task that is not in the plan, or one that reads it.");
        }
    }

    private void Work(Action<WorkTask> run)
    {
        while (Take() is { } task)
        {
            Exception? error = null;
            try
            {
                run(task);
            }
            catch (Exception thrown)
            {
                error = thrown is AggregateException parallel ? parallel.Flatten().InnerExceptions[0] : thrown;
            }

            Release(task, error);
        }
    }

    private WorkTask? Take()
    {
        lock (gate)
        {
            while (failure is null && ready.Count == 0 && running > 0)
            {
                Monitor.Wait(gate);
            }

            if (failure is not null || !ready.TryDequeue(out var task, out _))
            {
                return null;
            }

            running++;
            return task;
        }
    }

    private void Release(WorkTask task, Exception? error)
    {
        lock (gate)
        {
            running--;
            if (error is not null)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
            }

            foreach (var reader in readers[task])
            {
                waitingFor[reader]--;
                if (waitingFor[reader] == 0)
                {
                    ready.Enqueue(reader, position[reader]);
                }
            }

            Monitor.PulseAll(gate);
        }
    }
}
