namespace Momentum.Readers;

/// <summary>Reads on several threads, with the results and the error that one thread would give.</summary>
internal static class InOrder
{
    public static TResult[] Map<TItem, TResult>(List<TItem> items, ParallelOptions parallel, Func<TItem, TResult> read) =>
        Map(items, parallel, () => 0, (item, _) => read(item));

    /// <summary>Each thread calls <paramref name="start"/> once. Of several bad items, the first in the list is reported.</summary>
    public static TResult[] Map<TItem, TState, TResult>(
        List<TItem> items,
        ParallelOptions parallel,
        Func<TState> start,
        Func<TItem, TState, TResult> read
    )
    {
        var results = new TResult[items.Count];
        var errors = new InputException?[items.Count];
        int next = -1;
        Parallel.For(0, Math.Min(items.Count, parallel.MaxDegreeOfParallelism), parallel, _ =>
        {
            var state = start();
            for (int index = Interlocked.Increment(ref next); index < items.Count; index = Interlocked.Increment(ref next))
            {
                try
                {
                    results[index] = read(items[index], state);
                }
                catch (InputException error)
                {
                    errors[index] = error;
                    Interlocked.Exchange(ref next, items.Count);
                }
            }
        });
        if (errors.FirstOrDefault(error => error is not null) is { } first)
        {
            throw first;
        }

        return results;
    }
}
