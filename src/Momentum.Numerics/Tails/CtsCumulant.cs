using System.Numerics;
using System.Runtime.CompilerServices;

namespace Momentum.Numerics.Tails;

/// <summary>
/// K(s) = ln E[e^(sX)] of the standard CTS law: equation 8 of Choi, Kim and Mitov (2015) at u = -is, rearranged as
/// <code>
/// K(s) = w p^2 g(-s/p) + (1 - w) m^2 g(s/m)         w = p^(a-2) / (p^(a-2) + m^(a-2))
/// g(z) = ((1 + z) g'(z) - z) / a                    g'(z) = ((1 + z)^(a-1) - 1) / (a - 1)
/// </code>
/// so that the singularity at a = 1 sits in g' alone, where e^x - 1 removes it.
/// </summary>
internal readonly struct CtsCumulant
{
    private readonly double alpha;
    private readonly double delta;
    private readonly double logRatio;

    public CtsCumulant(double alpha, double up, double down)
    {
        this.alpha = alpha;
        Up = up;
        Down = down;

        // Any tiny value gives the limit to full precision.
        delta = alpha == 1 ? 1e-30 : alpha - 1;
        logRatio = Elementary.Log(up / down);
        double odds = Elementary.Exp((alpha - 2) * logRatio);
        UpShare = odds / (1 + odds);
        DownShare = 1 / (1 + odds);
    }

    public double Up { get; }

    public double Down { get; }

    /// <summary>The share of the variance that comes from upward jumps.</summary>
    public double UpShare { get; }

    public double DownShare { get; }

    /// <summary>The slope of the linear part of K. For small alpha the density has a cusp or a spike there.</summary>
    public double Drift => DownShare * Down * Elementary.ExpM1(delta * logRatio) / delta;

    public ComplexVector At(ComplexVector s) =>
        Jumps(s * (-1 / Up)) * (UpShare * Up * Up) + Jumps(s * (1 / Down)) * (DownShare * Down * Down);

    /// <summary>K, and its derivatives by alpha and by the logarithm of each rate.</summary>
    public ComplexVector At(ComplexVector s, out ComplexVector byAlpha, out ComplexVector byUp, out ComplexVector byDown)
    {
        ComplexVector zUp = s * (-1 / Up);
        ComplexVector zDown = s * (1 / Down);
        ComplexVector logUp = zUp.LogP1();
        ComplexVector logDown = zDown.LogP1();
        ComplexVector slopeUp = Slope(logUp);
        ComplexVector slopeDown = Slope(logDown);
        var up = Side(Up, zUp, logUp, slopeUp, out var upByAlpha, out var upByRate);
        var down = Side(Down, zDown, logDown, slopeDown, out var downByAlpha, out var downByRate);

        var byLogOdds = (up - down) * (UpShare * DownShare);
        byAlpha = upByAlpha * UpShare + downByAlpha * DownShare + byLogOdds * logRatio;
        byUp = upByRate * UpShare + byLogOdds * (alpha - 2);
        byDown = downByRate * DownShare - byLogOdds * (alpha - 2);
        return up * UpShare + down * DownShare;
    }

    /// <summary>K at a real point between minus the downward rate and the upward one.</summary>
    public double At(double s) => At(new ComplexVector(new Vector<double>(s), Vector<double>.Zero)).Re[0];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ComplexVector Slope(ComplexVector log) => (log * delta).ExpM1() * (1 / delta);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ComplexVector Jumps(ComplexVector z) => ((z + 1) * Slope(z.LogP1()) - z) * (1 / alpha);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ComplexVector Side(
        double rate,
        ComplexVector z,
        ComplexVector log,
        ComplexVector slope,
        out ComplexVector byAlpha,
        out ComplexVector byRate
    )
    {
        // Near alpha = 1 the exact form cancels, and two terms of its series are more accurate.
        var slopeByAlpha = Math.Abs(delta) < 1e-6 ? log * log * (log * (delta / 3) + 0.5) : log * slope + (log - slope) * (1 / delta);
        double square = rate * rate;
        var value = ((z + 1) * slope - z) * (square / alpha);
        byAlpha = ((z + 1) * slopeByAlpha * square - value) * (1 / alpha);
        byRate = value * 2 - z * slope * square;
        return value;
    }
}
