namespace Momentum.Readers;

/// <summary>Reads on several threads, with the results and the error that one thread would give.</summary>
internal static class InOrder
{
    /// <summary>Each thread calls <paramref name="start"/> once. Of several bad items the first is reported, whichever thread met its own first.</summary>
    public static TResult[] Map<TItem, TState, TResult>(
        List<TItem> items,
        ParallelOptions parallel,
        Func<TState> start,
        Func<TItem, TState, TResult> read
    )
    {
        var (results, errors) = (new TResult[items.Count], new InputException?[items.Count]);
        int next = -1;
        Parallel.For(0, Math.Min(items.Count, parallel.MaxDegreeOfParallelism), parallel, _ =>
        {
            var state = start();
            for (int index; (index = Interlocked.Increment(ref next)) < items.Count;)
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
        return errors.FirstOrDefault(error => error is not null) is { } first ? throw first : results;
    }
}
