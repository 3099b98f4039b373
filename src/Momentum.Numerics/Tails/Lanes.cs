using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Momentum.Numerics.Tails;

/// <summary>
/// Makes sums independent of the vector width. Term i always goes to partial sum i mod 8, and loops stop only at
/// multiples of 8, so processors with 2, 4 and 8 lanes add the same numbers in the same order.
/// </summary>
internal static class Lanes
{
    public const int Block = 8;

    /// <summary>The vector that starts at <paramref name="index"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref Vector<double> At(this Span<double> values, int index) =>
        ref Unsafe.As<double, Vector<double>>(ref MemoryMarshal.GetReference(values.Slice(index, Vector<double>.Count)));

    /// <summary>The same for a vector of any width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref TVector At<TVector>(this Span<double> values, int index)
        where TVector : unmanaged, ILaneVector<TVector> =>
        ref Unsafe.As<double, TVector>(ref MemoryMarshal.GetReference(values.Slice(index, Unsafe.SizeOf<TVector>() / sizeof(double))));

    /// <summary>The numbers first, first + 1, and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> From(int first) => Vector<double>.Indices + new Vector<double>(first);

    /// <summary>The total of one block of partial sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Total(ReadOnlySpan<double> sums, int block)
    {
        var s = sums.Slice(block * Block, Block);
        return s[0] + s[1] + (s[2] + s[3]) + (s[4] + s[5] + (s[6] + s[7]));
    }
}
