using DuckDB.NET.Data;
using DuckDB.NET.Native;

namespace Momentum.Warehouse.Storage;

/// <summary>One connection, for one thread at a time.</summary>
public sealed class Session : IDisposable
{
    private readonly DuckDBConnection connection;
    private Task? background;

    internal Session(DuckDBConnection connection) => this.connection = connection;

    /// <summary>Waits for any work that was left running, and throws its error.</summary>
    internal DuckDBConnection Connection
    {
        get
        {
            var work = background;
            background = null;
            work?.GetAwaiter().GetResult();
            return connection;
        }
    }

    public void Execute(Sql sql) => Read(sql).Dispose();

    public RowReader Read(Sql sql)
    {
        var state = NativeMethods.Query.DuckDBQuery(Connection.NativeConnection, sql.ToString(), out var result);
        if (state == DuckDBState.Success)
        {
            return new RowReader(result);
        }

        string message = NativeMethods.Query.DuckDBResultError(ref result);
        result.Close();
        throw WarehouseException.FromDuckDb(message);
    }

    /// <summary>Reads a result too large to hold, as it is computed.</summary>
    public RowReader Stream(Sql sql)
    {
        var state = NativeMethods.PreparedStatements.DuckDBPrepare(Connection.NativeConnection, sql.ToString(), out var statement);
        using (statement)
        {
            if (state != DuckDBState.Success)
            {
                throw WarehouseException.FromDuckDb(NativeMethods.PreparedStatements.DuckDBPrepareError(statement));
            }

            state = NativeMethods.PreparedStatements.DuckDBExecutePreparedStreaming(statement, out var result);
            var reader = new RowReader(result);
            if (state != DuckDBState.Success)
            {
                using (reader)
                {
                    reader.ThrowIfFailed();
                }
            }

            return reader;
        }
    }

    public List<T> List<T>(Sql sql, Func<RowReader, T> select)
    {
        using var reader = Read(sql);
        var rows = new List<T>();
        while (reader.Next())
        {
            rows.Add(select(reader));
        }

        return rows;
    }

    public void InTransaction(Action work)
    {
        Execute($"begin");
        try
        {
            work();
            Execute($"commit");
        }
        catch
        {
            RollBack();
            throw;
        }
    }

    /// <summary>Makes a running statement fail when the token is cancelled, until the result is disposed.</summary>
    public CancellationTokenRegistration StopOn(CancellationToken cancellation) =>
        cancellation.Register(connection.NativeConnection.Interrupt);

    public void Dispose() => connection.Dispose();

    /// <summary>Starts work on another thread, within the open transaction. The next use of the session waits for it.</summary>
    internal void StartInBackground(Action<DuckDBConnection> work)
    {
        var idle = Connection;
        background = Task.Run(() => work(idle));
    }

    private void RollBack()
    {
        try
        {
            // The error that led here comes before any in the work left running.
            Task.WaitAny(background ?? Task.CompletedTask);
            background = null;
            Execute($"rollback");
        }
        catch (WarehouseException)
        {
            // A failed commit has already ended the transaction, and its error is the one to report.
        }
    }
}
