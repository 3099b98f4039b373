using System.Numerics;
using System.Runtime.CompilerServices;

namespace Momentum.Numerics.Tails;

/// <summary>One complex number in each lane.</summary>
internal readonly struct ComplexVector(Vector<double> re, Vector<double> im)
{
    public readonly Vector<double> Re = re;
    public readonly Vector<double> Im = im;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexVector operator +(ComplexVector a, ComplexVector b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexVector operator +(ComplexVector a, double b) => new(a.Re + new Vector<double>(b), a.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexVector operator -(ComplexVector a, ComplexVector b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexVector operator *(ComplexVector a, double b) => new(a.Re * b, a.Im * b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexVector operator *(ComplexVector a, ComplexVector b) => new(a.Re * b.Re - a.Im * b.Im, a.Re * b.Im + a.Im * b.Re);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> SquaredModulus() => Re * Re + Im * Im;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexVector Reciprocal()
    {
        var scale = Vector<double>.One / SquaredModulus();
        return new(Re * scale, -Im * scale);
    }

    // The three below stay out of line: inlined, they use up the compiler's budget and its callers' arithmetic becomes calls.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public ComplexVector Exp()
    {
        var modulus = Elementary.Exp(Re);
        var (sin, cos) = Elementary.SinCos(Im);
        return new(modulus * cos, modulus * sin);
    }

    /// <summary>e^z - 1, accurate near zero.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public ComplexVector ExpM1()
    {
        var growth = Elementary.ExpM1(Re);
        var (sin, cos) = Elementary.SinCos(Im * 0.5);
        var chord = (growth + Vector<double>.One) * (sin + sin);
        return new(growth - chord * sin, chord * cos);
    }

    /// <summary>ln(1 + z), accurate near zero.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public ComplexVector LogP1() => new(Elementary.LogP1(Re + Re + SquaredModulus()) * 0.5, Elementary.Atan2(Im, Re + Vector<double>.One));
}
