using System.Runtime.CompilerServices;
using System.Text;
using DuckDB.NET.Native;

namespace Momentum.Warehouse.Storage;

/// <summary>
/// Reads a result straight from DuckDB's vectors, without boxing. Every read checks the column's type, but not that of a
/// list's items.
/// </summary>
public sealed unsafe class RowReader : IDisposable
{
    private const int LongestInlineText = 12;

    private readonly ColumnType[] types;
    private readonly byte*[] data;
    private readonly ulong*[] validity;
    private DuckDBResult result;
    private DuckDBDataChunk? chunk;
    private int row;
    private int rows;

    internal RowReader(DuckDBResult result)
    {
        this.result = result;
        int count = (int)NativeMethods.Query.DuckDBColumnCount(ref this.result);
        types = new ColumnType[count];
        data = new byte*[count];
        validity = new ulong*[count];
        for (int column = 0; column < count; column++)
        {
            types[column] = (ColumnType)NativeMethods.Query.DuckDBColumnType(ref this.result, column);
        }
    }

    public int ColumnCount => types.Length;

    public string ColumnName(int column) => NativeMethods.Query.DuckDBColumnName(ref result, column);

    public ColumnType TypeOf(int column) => types[column];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Next() => ++row < rows || NextChunk();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNull(int column) => validity[column] != null && ((validity[column][row >> 6] >> (row & 63)) & 1) == 0;

    public bool Boolean(int column) => Value<bool>(column, ColumnType.Boolean);

    public int Integer(int column) => Value<int>(column, ColumnType.Integer);

    public int? OptionalInteger(int column) => IsNull(column) ? null : Integer(column);

    public long Bigint(int column) => Value<long>(column, ColumnType.Bigint);

    public double Double(int column) => Value<double>(column, ColumnType.Double);

    public double? OptionalDouble(int column) => IsNull(column) ? null : Double(column);

    public DateOnly Date(int column) => DateOnly.FromDayNumber(Value<int>(column, ColumnType.Date) + UnixEpoch.DayNumber);

    public string Text(int column) => Encoding.UTF8.GetString(Utf8(column));

    public string? OptionalText(int column) => IsNull(column) ? null : Text(column);

    /// <summary>The text's bytes, which last until the next row.</summary>
    public ReadOnlySpan<byte> Utf8(int column)
    {
        Expect(column, ColumnType.Varchar);
        byte* cell = data[column] + (16 * row);
        int length = *(int*)cell;
        return new ReadOnlySpan<byte>(length <= LongestInlineText ? cell + 4 : *(byte**)(cell + 8), length);
    }

    public int[] IntegerList(int column) => Items(column, missing: 0);

    /// <summary>A null item is NaN.</summary>
    public double[]? OptionalDoubleList(int column) => IsNull(column) ? null : Items(column, double.NaN);

    public void Dispose()
    {
        chunk?.Dispose();
        result.Close();
        rows = 0;
    }

    internal void ThrowIfFailed()
    {
        if (NativeMethods.Query.DuckDBResultError(ref result) is { Length: > 0 } message)
        {
            throw WarehouseException.FromDuckDb(message);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Value<T>(int column, ColumnType type)
        where T : unmanaged
    {
        Expect(column, type);
        return ((T*)data[column])[row];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Expect(int column, ColumnType type)
    {
        if (types[column] != type || row >= rows || IsNull(column))
        {
            Refuse(column, type);
        }
    }

    private T[] Items<T>(int column, T missing)
        where T : unmanaged
    {
        var entry = Value<DuckDBListEntry>(column, ColumnType.List);
        nint child = NativeMethods.Vectors.DuckDBListVectorGetChild(NativeMethods.DataChunks.DuckDBDataChunkGetVector(chunk!, column));
        var first = (T*)NativeMethods.Vectors.DuckDBVectorGetData(child) + entry.Offset;
        T[] items = [.. new ReadOnlySpan<T>(first, (int)entry.Length)];
        ulong* isValid = NativeMethods.Vectors.DuckDBVectorGetValidity(child);
        if (isValid == null)
        {
            return items;
        }

        for (int i = 0; i < items.Length; i++)
        {
            ulong at = entry.Offset + (ulong)i;
            if (((isValid[at >> 6] >> (int)(at & 63)) & 1) == 0)
            {
                items[i] = missing;
            }
        }

        return items;
    }

    private void Refuse(int column, ColumnType type) =>
        throw new InvalidOperationException($"Column {ColumnName(column)} ({types[column]}) holds no {type} here.");

    private bool NextChunk()
    {
        chunk?.Dispose();
        chunk = NativeMethods.Query.DuckDBFetchChunk(result);
        row = 0;
        rows = 0;
        if (chunk.IsInvalid)
        {
            ThrowIfFailed();
            return false;
        }

        rows = (int)NativeMethods.DataChunks.DuckDBDataChunkGetSize(chunk);
        for (int column = 0; column < types.Length; column++)
        {
            nint vector = NativeMethods.DataChunks.DuckDBDataChunkGetVector(chunk, column);
            data[column] = (byte*)NativeMethods.Vectors.DuckDBVectorGetData(vector);
            validity[column] = NativeMethods.Vectors.DuckDBVectorGetValidity(vector);
        }

        return rows > 0 || NextChunk();
    }
}
