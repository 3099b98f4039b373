using System.Buffers;

namespace Momentum.Warehouse.Storage;

/// <summary>A borrowed array with arbitrary contents. Fresh memory costs more than the arithmetic that is done in it.</summary>
public readonly ref struct Scratch<T>(int length)
{
    private readonly T[] array = ArrayPool<T>.Shared.Rent(length);

    public Span<T> Span => array.AsSpan(0, length);

    public void Dispose() => ArrayPool<T>.Shared.Return(array);
}
