using System.Collections.Concurrent;

namespace Momentum.Stages.Evaluation.Cells;

/// <summary>Samples, regressions and fits that several cells use, each computed once, from any thread.</summary>
internal sealed class SharedResults
{
    private readonly ConcurrentDictionary<object, Lazy<object?>> results = [];

    /// <summary>The threads for a result that is worked out month by month.</summary>
    public ParallelOptions Parallel { get; init; } = new() { MaxDegreeOfParallelism = 1 };

    public T Get<T>(object key, Func<T> compute) => (T)results.GetOrAdd(key, _ => new Lazy<object?>(() => compute())).Value!;
}
