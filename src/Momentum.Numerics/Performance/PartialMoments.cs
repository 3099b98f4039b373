using Momentum.Numerics.Descriptive;

namespace Momentum.Numerics.Performance;

/// <summary>Gains and shortfalls against a target T, each averaged over all periods (Suh, 2017, equations 5 to 8).</summary>
/// <param name="Gain">mean(max(r - T, 0)).</param>
/// <param name="Shortfall">mean(max(T - r, 0)).</param>
/// <param name="DownsideRisk">sqrt(mean(max(T - r, 0)^2)).</param>
/// <param name="Noise">The size at or below which any of these is rounding error.</param>
internal readonly record struct PartialMoments(double Gain, double Shortfall, double DownsideRisk, double Noise)
{
    public double? Sortino => Ratio(Gain - Shortfall, DownsideRisk);

    public double? UpsidePotential => Ratio(Gain, DownsideRisk);

    public double? Omega => Ratio(Gain, Shortfall);

    public static PartialMoments? Of(ReadOnlySpan<double> returns, double target)
    {
        double gains = 0;
        double shortfalls = 0;
        double squares = 0;
        double n = returns.Length;
        foreach (double value in returns)
        {
            // |d| + d and |d| - d are exactly twice the two parts, and spare the bootstrap a branch it cannot predict.
            double excess = value - target;
            double size = Math.Abs(excess);
            double shortfall = size - excess;
            gains += size + excess;
            shortfalls += shortfall;
            squares += shortfall * shortfall;
        }

        if (n == 0 || !double.IsFinite(gains + squares))
        {
            return null;
        }

        return new PartialMoments(gains / (2 * n), shortfalls / (2 * n), Math.Sqrt(squares / (4 * n)), RoundingNoise.At(target));
    }

    private double? Ratio(double reward, double risk)
    {
        bool rewarded = Math.Abs(reward) > Noise;
        if (DownsideRisk <= Noise)
        {
            return rewarded ? double.PositiveInfinity : null;
        }

        // Against a series' own mean the Sortino ratio is zero, and must not print as -0.00.
        return rewarded ? reward / risk : 0;
    }
}
