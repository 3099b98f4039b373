namespace Momentum.Warehouse.Tasks;

/// <summary>
/// Takes a task's rows for one table, in month order, and stores only the months whose content differs from what
/// is there. It also checks the table's key, which costs far less here than in a query afterwards.
/// </summary>
public sealed class TableWriter
{
    private const int RowGroup = 122_880;
    private const int ListBytesInBatch = 900_000;

    private readonly Session session;
    private readonly int task;
    private readonly Table table;
    private readonly bool isMonthly;
    private readonly DateOnly from;
    private readonly HashSet<DateOnly> unseen;
    private readonly List<DateOnly> replaced = [];
    private readonly HashSet<ulong> keys = [];
    private readonly RunSettings settings;
    private RowBuffer rows;
    private RowBuffer? spare;
    private DateOnly month;
    private int monthStart;

    internal TableWriter(Session session, int task, Table table, MonthDigests stored, DateOnly? from, RunSettings settings)
    {
        this.session = session;
        this.task = task;
        this.table = table;
        this.settings = settings;
        this.from = table.IsMonthly ? from.GetValueOrDefault() : default;
        isMonthly = table.IsMonthly;
        rows = new RowBuffer(table);
        Digests = stored;
        month = this.from;
        unseen = [.. stored.Months.Where(each => each >= this.from)];
    }

    internal MonthDigests Digests { get; }

    internal long RowsWritten { get; private set; }

    /// <summary>
    /// DuckDB takes several of its row groups faster than one, but nothing overlaps the last batch, so batches start small.
    /// </summary>
    private long BatchRows => Math.Clamp(RowsWritten / 32, RowGroup, 4 * RowGroup);

    /// <summary>Starts a row of a table without months.</summary>
    public RowBuffer Row() => rows.Add(task);

    /// <summary>Starts a row dated by the last day of its month.</summary>
    public RowBuffer Row(DateOnly monthEnd)
    {
        if (monthEnd != month)
        {
            if (monthEnd < month || !isMonthly)
            {
                throw new InvalidOperationException($"{table} was given {monthEnd:O} after {month:O}.");
            }

            CloseMonth();
            month = monthEnd;
        }

        return rows.Add(task).Add(monthEnd);
    }

    /// <summary>Stores what was given, and deletes the months up to <paramref name="through"/> that were not.</summary>
    internal void Settle(DateOnly through)
    {
        CloseMonth();
        foreach (var gone in unseen.Where(each => each <= through).ToList())
        {
            unseen.Remove(gone);
            replaced.Add(gone);
            Digests[gone] = 0;
        }

        Flush();
    }

    private void CloseMonth()
    {
        settings.Cancellation.ThrowIfCancellationRequested();
        if (rows.Rows == monthStart)
        {
            return;
        }

        ulong digest = Digest(rows.Cells(monthStart));
        bool existed = unseen.Remove(month);
        if (digest == Digests[month] && !settings.Force)
        {
            rows.Truncate(monthStart);
            return;
        }

        CheckKey(rows.Cells(monthStart));
        if (existed)
        {
            replaced.Add(month);
        }

        Digests[month] = digest;
        monthStart = rows.Rows;
        if (monthStart >= BatchRows || rows.ListBytes >= ListBytesInBatch)
        {
            Flush();
        }
    }

    /// <summary>A sum of row hashes, so that the order of rows does not matter.</summary>
    private ulong Digest(ReadOnlySpan<long> cells)
    {
        int width = table.Columns.Count;
        int first = isMonthly ? 2 : 1;
        ulong digest = 0;
        for (int start = 0; start < cells.Length; start += width)
        {
            ulong hash = 0;
            foreach (long cell in cells.Slice(start + first, width - first))
            {
                hash = Hash.Mix(hash, cell);
            }

            digest += hash;
        }

        return digest | 1;
    }

    private void CheckKey(ReadOnlySpan<long> cells)
    {
        if (table.Key.Length == 0 || KeysAscend(cells))
        {
            return;
        }

        keys.Clear();
        int width = table.Columns.Count;
        for (int start = 0; start < cells.Length; start += width)
        {
            ulong key = 0;
            foreach (int column in table.Key)
            {
                key = Hash.Mix(key, cells[start + column]);
            }

            if (!keys.Add(key))
            {
                throw new WarehouseException($"{table} would hold one key twice{(isMonthly ? $" in {month:yyyy-MM}" : "")}.");
            }
        }
    }

    /// <summary>The large tables are written in the order of their keys, which shows them unique without a set.</summary>
    private bool KeysAscend(ReadOnlySpan<long> cells)
    {
        int[] key = table.Key;
        int width = table.Columns.Count;
        for (int start = width; start < cells.Length; start += width)
        {
            int part = 0;
            while (part < key.Length - 1 && cells[start + key[part]] == cells[start - width + key[part]])
            {
                part++;
            }

            if (cells[start + key[part]] <= cells[start - width + key[part]])
            {
                return false;
            }
        }

        return true;
    }

    private void Flush()
    {
        if (replaced.Count > 0)
        {
            DeleteReplaced();
        }

        RowsWritten += rows.Rows;
        if (rows.Rows >= RowGroup && settings.Threads > 1)
        {
            // DuckDB takes these in while the task fills the other buffer.
            var full = rows;
            session.StartInBackground(connection => connection.Insert(table, full));
            rows = spare ?? new RowBuffer(table);
            spare = full;
        }
        else
        {
            session.Connection.Insert(table, rows);
        }

        monthStart = 0;
        rows.Truncate(0);
    }

    private void DeleteReplaced()
    {
        if (isMonthly)
        {
            session.Execute($"delete from {table} where task = {task} and month >= {replaced.Min()} and month in {Sql.AnyOf(replaced)}");
        }
        else
        {
            session.Execute($"delete from {table} where task = {task}");
        }

        replaced.Clear();
    }
}
