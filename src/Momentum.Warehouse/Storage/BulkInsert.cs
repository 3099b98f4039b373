using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
        DuckDBLogicalType[] types = [];
        try
        {
            Check(state, appender, table);
            types = [.. table.Columns.Select((_, column) => Appender.DuckDBAppenderColumnType(appender, (ulong)column))];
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(nint vector, Table table, int column, RowBuffer rows, int first, int count)
    {
        var type = table.Columns[column].Type;
        int width = table.Columns.Count;
        var cells = rows.Cells(first);
        void* data = Vectors.DuckDBVectorGetData(vector);
        ulong* validity = null;
        for (int row = 0; row < count; row++)
        {
            long cell = cells[(row * width) + column];
            if (cell == RowBuffer.Null)
            {
                SetNull(vector, row, ref validity);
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
            else if (type is ColumnType.List)
            {
                ((DuckDBListEntry*)data)[row] = AppendItems(vector, rows.List(cell, out int itemSize), itemSize);
            }
            else
            {
                Vectors.DuckDBVectorAssignStringElement(vector, (ulong)row, rows.Text(cell));
            }
        }
    }

    private static void SetNull(nint vector, long row, ref ulong* validity)
    {
        if (validity == null)
        {
            Vectors.DuckDBVectorEnsureValidityWritable(vector);
            validity = Vectors.DuckDBVectorGetValidity(vector);
        }

        validity[row >> 6] &= ~(1UL << (int)(row & 63));
    }

    /// <summary>A column's lists lie end to end in one child vector.</summary>
    private static DuckDBListEntry AppendItems(nint vector, ReadOnlySpan<byte> items, int itemSize)
    {
        int count = items.Length / itemSize;
        long offset = (long)Vectors.DuckDBListVectorGetSize(vector);
        Vectors.DuckDBListVectorReserve(vector, (ulong)(offset + count));
        Vectors.DuckDBListVectorSetSize(vector, (ulong)(offset + count));
        nint child = Vectors.DuckDBListVectorGetChild(vector);
        items.CopyTo(new Span<byte>((byte*)Vectors.DuckDBVectorGetData(child) + (offset * itemSize), items.Length));

        var numbers = itemSize == sizeof(double) ? MemoryMarshal.Cast<byte, double>(items) : [];
        ulong* validity = null;
        for (int i = 0; i < numbers.Length; i++)
        {
            if (double.IsNaN(numbers[i]))
            {
                SetNull(child, offset + i, ref validity);
            }
        }

        return new DuckDBListEntry((ulong)offset, (ulong)count);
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
