using System.Numerics;
using System.Runtime.CompilerServices;

namespace Momentum.Numerics.Tails;

/// <summary>
/// Elementary functions that give the same bits on every processor. Those of <see cref="Math"/> and
/// <see cref="Vector"/> fuse multiplications where they can, and a change in the last bit can send a search to
/// another local maximum. These are Taylor series on a reduced argument, in correctly rounded operations alone.
/// </summary>
internal static class Elementary
{
    // The first part has few enough bits that a whole multiple of it is exact.
    private const double Ln2High = 0.693359375;
    private const double Ln2Low = -2.1219444005469058e-4;

    // Adding 1.5 * 2^52 rounds to a whole number and leaves that number in the low bits.
    private const double Rounder = 6755399441055744;
    private const long BitsOfOne = 0x3FF0000000000000;
    private const long BitsOfRootHalf = 0x3FE6A09E667F3BCD;

    public static double Exp(double x) => Exp(new Vector<double>(x))[0];

    public static double ExpM1(double x) => ExpM1(new Vector<double>(x))[0];

    public static double Log(double x) => Log(new Vector<double>(x))[0];

    /// <summary>e^x, with x held within 300 of zero so that a product of two results is a normal number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Exp(Vector<double> x)
    {
        var (scale, rest) = SplitExp(x);
        return scale * rest + scale;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> ExpM1(Vector<double> x)
    {
        var (scale, rest) = SplitExp(x);
        return scale * rest + (scale - All(1));
    }

    /// <summary>The logarithm of a positive, normal number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Log(Vector<double> x)
    {
        var bits = Vector.AsVectorInt64(x);
        var biased = (bits + new Vector<long>(BitsOfOne - BitsOfRootHalf)) >>> 52;
        var mantissa = Vector.AsVectorDouble(bits - (biased << 52) + new Vector<long>(BitsOfOne));
        var power = Vector.AsVectorDouble(biased + Vector.AsVectorInt64(All(Rounder))) - All(Rounder + 1023);

        Vector<double> s = (mantissa - All(1)) / (mantissa + All(1));
        Vector<double> s2 = s * s;
        Vector<double> s4 = s2 * s2;
        Vector<double> s8 = s4 * s4;
        var series =
            Cubic(s2, s4, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9)
            + s8 * (Cubic(s2, s4, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17) + s8 * (All(2.0 / 19) + s2 * (2.0 / 21)));
        return power * Ln2High + (s + s + (s * s2 * series + power * Ln2Low));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> LogP1(Vector<double> x)
    {
        var rounded = x + All(1);
        return Log(rounded) + (x - (rounded - All(1))) / rounded;
    }

    /// <summary>Sine and cosine, as accurate as the last bit of the angle allows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector<double> Sin, Vector<double> Cos) SinCos(Vector<double> angle)
    {
        Vector<double> quarters = angle * (2 / Math.PI);
        Vector<double> shifted = quarters + All(Rounder);
        Vector<double> r = (quarters - (shifted - All(Rounder))) * (Math.PI / 2);
        Vector<double> r2 = r * r;
        Vector<double> r4 = r2 * r2;
        Vector<double> r8 = r4 * r4;
        var sinSeries =
            Cubic(r2, r4, -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880)
            + r8 * Cubic(r2, r4, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000, 1.0 / 355687428096000);
        var cosSeries =
            Cubic(r2, r4, -1.0 / 2, 1.0 / 24, -1.0 / 720, 1.0 / 40320)
            + r8 * Cubic(r2, r4, -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200, 1.0 / 20922789888000);
        var sin = r + r * r2 * sinSeries;
        var cos = All(1) + r2 * cosSeries;

        // Odd quadrants swap the two, and the quadrant's second bit, moved to the top, flips the sign.
        var quadrant = Vector.AsVectorInt64(shifted);
        var even = Vector.Equals(quadrant & Vector<long>.One, Vector<long>.Zero);
        return (
            Vector.ConditionalSelect(even, sin, cos) ^ Vector.AsVectorDouble(quadrant >>> 1 << 63),
            Vector.ConditionalSelect(even, cos, sin) ^ Vector.AsVectorDouble((quadrant + Vector<long>.One) >>> 1 << 63)
        );
    }

    /// <summary>The angle of the point (x, y), which must not be the origin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Atan2(Vector<double> y, Vector<double> x)
    {
        Vector<double> across = Vector.Abs(x);
        Vector<double> up = Vector.Abs(y);
        Vector<double> small = Vector.MinNative(across, up);
        Vector<double> large = Vector.MaxNative(across, up);
        var diagonal = Vector.GreaterThan(small, large * 0.41421356237309503);
        var t = Vector.ConditionalSelect(diagonal, small - large, small) / Vector.ConditionalSelect(diagonal, small + large, large);

        Vector<double> t2 = t * t;
        Vector<double> t4 = t2 * t2;
        Vector<double> t8 = t4 * t4;
        Vector<double> t16 = t8 * t8;
        var lateTerms =
            Cubic(t2, t4, -1.0 / 19, 1.0 / 21, -1.0 / 23, 1.0 / 25)
            + t8 * Cubic(t2, t4, -1.0 / 27, 1.0 / 29, -1.0 / 31, 1.0 / 33)
            + t16 * (All(-1.0 / 35) + t2 * (1.0 / 37));
        var series =
            Cubic(t2, t4, -1.0 / 3, 1.0 / 5, -1.0 / 7, 1.0 / 9)
            + t8 * Cubic(t2, t4, -1.0 / 11, 1.0 / 13, -1.0 / 15, 1.0 / 17)
            + t16 * lateTerms;
        var angle = t + t * t2 * series + (Vector.AsVectorDouble(diagonal) & All(Math.PI / 4));
        angle = Vector.ConditionalSelect(Vector.GreaterThan(up, across), All(Math.PI / 2) - angle, angle);
        angle = Vector.ConditionalSelect(Vector.LessThan(x, All(0)), All(Math.PI) - angle, angle);
        return angle ^ (y & All(-0.0));
    }

    /// <summary>e^x as scale * (1 + rest), where the scale is a power of two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<double> Scale, Vector<double> Remainder) SplitExp(Vector<double> x)
    {
        x = Vector.MinNative(Vector.MaxNative(x, All(-300)), All(300));
        Vector<double> shifted = x * 1.4426950408889634 + All(Rounder);
        Vector<double> power = shifted - All(Rounder);
        Vector<double> r = x - power * Ln2High - power * Ln2Low;
        Vector<double> r2 = r * r;
        Vector<double> r4 = r2 * r2;
        var lateTerms =
            Cubic(r, r2, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880)
            + r4 * Cubic(r, r2, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800);
        var series = Cubic(r, r2, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120) + r4 * lateTerms;
        var scale = Vector.AsVectorDouble((Vector.AsVectorInt64(shifted) << 52) + new Vector<long>(BitsOfOne));
        return (scale, r + r2 * series);
    }

    // Two independent halves keep more of the processor busy than Horner's single chain.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Cubic(Vector<double> x, Vector<double> x2, double a, double b, double c, double d) =>
        new Vector<double>(a) + x * b + x2 * (new Vector<double>(c) + x * d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> All(double value) => new(value);
}
