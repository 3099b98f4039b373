using DuckDB.NET.Native;
using static DuckDB.NET.Native.NativeMethods;

namespace Momentum.Warehouse.Storage;

/// <summary>The one place that touches DuckDB's appender. It hands over whole chunks, never part of a row.</summary>
internal static unsafe class BulkInsert
{
    private const int ChunkRows = 2048;

    public static void Insert(this Session session, Table table, Action<RowBuffer> fill)
    {
        var rows = new RowBuffer(table);
        fill(rows);
        session.Connection.Insert(table, rows);
    }

    public static void Insert(this DuckDB.NET.Data.DuckDBConnection connection, Table table, RowBuffer rows)
    {
        if (rows.Rows == 0)
        {
            return;
        }

        var state = Appender.DuckDBAppenderCreate(connection.NativeConnection, table.Schema, table.Name, out var appender);
        var types = table.Columns.Select(column => LogicalType.DuckDBCreateLogicalType((DuckDBType)column.Type)).ToArray();
        try
        {
            Check(state, appender, table);
            using var chunk = DataChunks.DuckDBCreateDataChunk([.. types.Select(type => type.DangerousGetHandle())], (ulong)types.Length);
            for (int first = 0; first < rows.Rows; first += ChunkRows)
            {
                int count = Math.Min(ChunkRows, rows.Rows - first);
                DataChunks.DuckDBDataChunkReset(chunk);
                for (int column = 0; column < types.Length; column++)
                {
                    Fill(DataChunks.DuckDBDataChunkGetVector(chunk, column), table, column, rows, first, count);
                }

                DataChunks.DuckDBDataChunkSetSize(chunk, (ulong)count);
                Check(Appender.DuckDBAppendDataChunk(appender, chunk), appender, table);
            }

            Check(Appender.DuckDBAppenderFlush(appender), appender, table);
        }
        finally
        {
            // Disposing flushes, which must not happen again after a failure.
            Appender.DuckDBAppenderClear(appender);
            appender.Dispose();
            Array.ForEach(types, type => type.Dispose());
        }
    }

    private static void Fill(nint vector, Table table, int column, RowBuffer rows, int first, int count)
    {
        var (type, width) = (table.Columns[column].Type, table.Columns.Count);
        var cells = rows.Cells(first);
        void* data = Vectors.DuckDBVectorGetData(vector);
        ulong* validity = null;
        for (int row = 0; row < count; row++)
        {
            long cell = cells[(row * width) + column];
            if (cell == RowBuffer.Null)
            {
                if (validity == null)
                {
                    Vectors.DuckDBVectorEnsureValidityWritable(vector);
                    validity = Vectors.DuckDBVectorGetValidity(vector);
                }

                validity[row >> 6] &= ~(1UL << (row & 63));
            }
            else if (type is ColumnType.Integer or ColumnType.Date)
            {
                ((int*)data)[row] = (int)cell;
            }
            else if (type is ColumnType.Double or ColumnType.Bigint)
            {
                ((long*)data)[row] = cell;
            }
            else if (type is ColumnType.Boolean)
            {
                ((bool*)data)[row] = cell != 0;
            }
            else
            {
                Vectors.DuckDBVectorAssignStringElement(vector, (ulong)row, rows.Text(cell));
            }
        }
    }

    private static void Check(DuckDBState state, DuckDBAppender appender, Table table)
    {
        if (state != DuckDBState.Success)
        {
            using var error = Appender.DuckDBAppenderErrorData(appender);
            throw WarehouseException.FromDuckDb($"Writing to {table.FullName} failed: {error.Message}");
        }
    }
}
