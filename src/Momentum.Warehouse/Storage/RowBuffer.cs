using System.Buffers;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Momentum.Warehouse.Storage;

/// <summary>
/// Rows on their way into one table, a value at a time, left to right. A value of the wrong type or a NaN is
/// refused here, because DuckDB's appender would store it as garbage.
/// </summary>
public sealed class RowBuffer
{
    /// <summary>A NaN bit pattern that no column can hold as a value.</summary>
    internal const long Null = 0x7FF8_0000_0000_0BAD;

    private readonly Table table;
    private readonly ColumnType[] types;
    private readonly Dictionary<long, string> texts = [];
    private readonly Dictionary<long, (int Start, int Length, int ItemSize)> lists = [];
    private readonly ArrayBufferWriter<byte> listBytes = new();
    private long[] cells = new long[256];
    private int count;
    private int column;

    internal RowBuffer(Table table)
    {
        this.table = table;
        types = [.. table.Columns.Select(each => each.Type)];
    }

    /// <summary>The size of its lists, which can be far more than that of its rows.</summary>
    internal int ListBytes => listBytes.WrittenCount;

    internal int Rows =>
        column == 0
            ? count / types.Length
            : throw new InvalidOperationException($"A row of {table.FullName} has {column} of its {types.Length} values.");

    public RowBuffer Add(int value) => Put(ColumnType.Integer, value);

    public RowBuffer Add(long value) => Put(ColumnType.Bigint, value);

    public RowBuffer Add(bool value) => Put(ColumnType.Boolean, value ? 1 : 0);

    public RowBuffer Add(DateOnly value) => Put(ColumnType.Date, value.DayNumber - UnixEpoch.DayNumber);

    /// <summary>Adding zero turns a negative zero into a plain one, so that equal values hash alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowBuffer Add(double value) =>
        double.IsNaN(value) ? Refuse("NaN") : Put(ColumnType.Double, BitConverter.DoubleToInt64Bits(value + 0.0));

    public RowBuffer Add(int? value) => value is { } known ? Add(known) : Put(ColumnType.Integer, Null);

    public RowBuffer Add(double? value) => value is { } known ? Add(known) : Put(ColumnType.Double, Null);

    public RowBuffer Add(DateOnly? value) => value is { } known ? Add(known) : Put(ColumnType.Date, Null);

    public RowBuffer Add(string? value)
    {
        if (value is null)
        {
            return Put(ColumnType.Varchar, Null);
        }

        long hash = (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(value.AsSpan()));
        texts.TryAdd(hash, value);
        return Put(ColumnType.Varchar, hash);
    }

    public RowBuffer AddList(ReadOnlySpan<int> values) => PutList(MemoryMarshal.AsBytes(values), sizeof(int));

    /// <summary>A NaN in the list is stored as a null.</summary>
    public RowBuffer AddList(double[]? values) =>
        values is null ? Put(ColumnType.List, Null) : PutList(MemoryMarshal.AsBytes(values.AsSpan()), sizeof(double));

    /// <summary>Copies a value of a query's result.</summary>
    public RowBuffer Add(RowReader reader, int source) =>
        reader.IsNull(source)
            ? Put(types[column], Null)
            : reader.TypeOf(source) switch
            {
                ColumnType.Boolean => Add(reader.Boolean(source)),
                ColumnType.Integer => Add(reader.Integer(source)),
                ColumnType.Bigint => Add(reader.Bigint(source)),
                ColumnType.Double => Add(reader.Double(source)),
                ColumnType.Date => Add(reader.Date(source)),
                _ => Add(reader.Text(source)),
            };

    /// <summary>The rows from <paramref name="first"/> on, end to end; text and lists stand as their hashes.</summary>
    internal ReadOnlySpan<long> Cells(int first) => cells.AsSpan(first * types.Length, (Rows - first) * types.Length);

    internal string Text(long cell) => texts[cell];

    internal ReadOnlySpan<byte> List(long cell, out int itemSize)
    {
        var list = lists[cell];
        itemSize = list.ItemSize;
        return listBytes.WrittenSpan.Slice(list.Start, list.Length);
    }

    internal void Truncate(int rows)
    {
        count = rows * types.Length;
        if (rows == 0)
        {
            texts.Clear();
            lists.Clear();
            listBytes.ResetWrittenCount();
        }
    }

    private RowBuffer PutList(ReadOnlySpan<byte> bytes, int itemSize)
    {
        long hash = (long)XxHash3.HashToUInt64(bytes, seed: itemSize);
        if (lists.TryAdd(hash, (listBytes.WrittenCount, bytes.Length, itemSize)))
        {
            listBytes.Write(bytes);
        }

        return Put(ColumnType.List, hash);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RowBuffer Put(ColumnType type, long cell)
    {
        if (types[column] != type)
        {
            Refuse(type);
        }

        if (count == cells.Length)
        {
            Array.Resize(ref cells, 2 * count);
        }

        cells[count++] = cell;
        column = column + 1 == types.Length ? 0 : column + 1;
        return this;
    }

    private RowBuffer Refuse(object what) =>
        throw new WarehouseException($"{table.FullName}.{table.Columns[column].Name} ({types[column]}) was given {what}.");
}
