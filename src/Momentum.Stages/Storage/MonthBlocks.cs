namespace Momentum.Stages.Storage;

/// <summary>A table read a block of months at a time, as its months are asked for.</summary>
/// <param name="cache">Holds the blocks.</param>
/// <param name="rowsPerMonth">A rough count, which sets the size of a block.</param>
/// <param name="select">Selects the month and then any other columns, given the condition on months.</param>
/// <param name="start">Makes what gathers one month's rows.</param>
internal sealed class MonthBlocks<T>(TableCache cache, Func<int> rowsPerMonth, Func<Sql, Sql> select, Func<IMonthBuilder<T>> start)
    where T : class, ISized
{
    private const int RowsPerBlock = 500_000;
    private const int LongestBlock = 120;

    private readonly Lazy<int> length = new(() => Math.Clamp(RowsPerBlock / Math.Max(1, rowsPerMonth()), 1, LongestBlock));

    public T this[YearMonth month]
    {
        get
        {
            var first = month - ((month - default(YearMonth)) % length.Value);
            return cache.Cached(this, first, () => Load(first)).Months[month - first];
        }
    }

    private Block Load(YearMonth first)
    {
        var builders = Enumerable.Range(0, length.Value).Select(_ => start()).ToArray();
        cache.Database.Read(select($"month between {first.FirstDay} and {(first + (length.Value - 1)).LastDay}"), rows =>
        {
            var months = default(MonthCursor);
            while (rows.Next())
            {
                builders[months.Of(rows.Date(0)) - first].Add(rows);
            }
        });
        return new Block([.. builders.Select(builder => builder.Build())]);
    }

    private sealed record Block(T[] Months) : ISized
    {
        public long Bytes => Months.Sum(month => month.Bytes + 100);
    }
}

internal interface IMonthBuilder<out T>
{
    void Add(RowReader row);

    T Build();
}

/// <summary>Rows come in runs of one month, so the calendar is consulted once a run.</summary>
internal struct MonthCursor
{
    private DateOnly date;
    private YearMonth month;

    public YearMonth Of(DateOnly next)
    {
        if (next != date)
        {
            date = next;
            month = YearMonth.Of(next);
        }

        return month;
    }
}

/// <summary>A month's rows, each read into an object.</summary>
internal sealed class MonthRows<TRow>(Func<RowReader, TRow> read, Func<TRow, long> bytes) : ISized, IMonthBuilder<MonthRows<TRow>>
{
    public List<TRow> Rows { get; } = [];

    public long Bytes => Rows.Sum(bytes);

    public void Add(RowReader row) => Rows.Add(read(row));

    public MonthRows<TRow> Build() => this;
}
