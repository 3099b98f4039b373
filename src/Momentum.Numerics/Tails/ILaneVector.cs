using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Momentum.Numerics.Tails;

/// <summary>Lets one loop serve vectors of two widths, which share no public interface in .NET.</summary>
internal interface ILaneVector<TSelf>
    where TSelf : ILaneVector<TSelf>
{
    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    /// <summary>One value in every lane.</summary>
    static abstract TSelf All(double value);
}

internal readonly struct UsualVector(Vector<double> lanes) : ILaneVector<UsualVector>
{
    private readonly Vector<double> lanes = lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UsualVector operator +(UsualVector a, UsualVector b) => new(a.lanes + b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UsualVector operator -(UsualVector a, UsualVector b) => new(a.lanes - b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UsualVector operator *(UsualVector a, UsualVector b) => new(a.lanes * b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UsualVector All(double value) => new(new Vector<double>(value));
}

internal readonly struct WideVector(Vector512<double> lanes) : ILaneVector<WideVector>
{
    private readonly Vector512<double> lanes = lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator +(WideVector a, WideVector b) => new(a.lanes + b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator -(WideVector a, WideVector b) => new(a.lanes - b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector operator *(WideVector a, WideVector b) => new(a.lanes * b.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideVector All(double value) => new(Vector512.Create(value));
}
