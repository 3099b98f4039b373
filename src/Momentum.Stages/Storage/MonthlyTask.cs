namespace Momentum.Stages.Storage;

/// <summary>
/// A task that works month by month and never looks ahead. It computes only the months that some strategy needs,
/// and of those only the ones that a change can reach.
/// </summary>
internal abstract class MonthlyTask(string stage, string name) : WorkTask(stage, name)
{
    private const int MonthsPerThread = 12;

    public override bool IsIncremental => true;

    /// <summary>An overlay also stores its weight for the month after its last.</summary>
    public override DateOnly? LastMonthRead => IsIncremental ? (Needed.Through + 1).LastDay : null;

    public sealed override string Settings => $"{Recipe}; {Needed}";

    protected MonthRange Needed { get; private set; } = MonthRange.None;

    /// <summary>The settings, besides the months.</summary>
    protected abstract string Recipe { get; }

    /// <summary>Computes months on all threads, and hands them over in order.</summary>
    public static void ForEach<T>(
        TaskContext context,
        MonthRange months,
        Func<YearMonth, T> compute,
        Action<YearMonth, T> write,
        int monthsPerThread = MonthsPerThread
    )
    {
        foreach (var batch in months.Months.Chunk(monthsPerThread * context.Parallel.MaxDegreeOfParallelism))
        {
            var results = new T[batch.Length];
            Parallel.For(0, batch.Length, context.Parallel, index => results[index] = compute(batch[index]));
            for (int index = 0; index < batch.Length; index++)
            {
                write(batch[index], results[index]);
            }

            context.ReportProgress((batch[^1] - months.From + 1.0) / months.Count);
        }
    }

    /// <summary>Moves a range of months, leaving an open end open.</summary>
    public static MonthRange Shift(MonthRange months, int from, int through = 0) =>
        new(
            months.From == YearMonth.Earliest ? months.From : months.From + from,
            months.Through == YearMonth.Latest ? months.Through : months.Through + through
        );

    /// <summary>Asks for these months. A task that needs months of other tasks passes the request on.</summary>
    public virtual void Require(MonthRange months) => Needed = Needed.Span(months);

    /// <summary>The months to compute now, of those that the data have.</summary>
    protected MonthRange Stale(TaskContext context, MonthRange available) =>
        Needed.Within(available).StartingAt(context.From is { } from ? YearMonth.Of(from) : YearMonth.Earliest);
}
