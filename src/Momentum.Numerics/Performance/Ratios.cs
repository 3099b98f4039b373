using Momentum.Numerics.Descriptive;

namespace Momentum.Numerics.Performance;

/// <summary>
/// Ratios of reward to risk, per period. One that divides by a downside is positive infinity when there is a reward
/// and no downside, and null when there is neither.
/// </summary>
public static class Ratios
{
    /// <summary>The mean over the sample deviation (Sharpe, 1994). Null if the returns do not vary.</summary>
    public static double? Sharpe(ReadOnlySpan<double> returns) => Moments.Mean(returns) / Samples.PositiveDeviation(returns);

    /// <summary>(mean(r) - T) / sqrt(mean(max(T - r, 0)^2)) for the target T (Suh, 2017, equations 5 and 6).</summary>
    public static double? Sortino(ReadOnlySpan<double> returns, double target) => PartialMoments.Of(returns, target)?.Sortino;

    /// <summary>mean(max(r - T, 0)) / sqrt(mean(max(T - r, 0)^2)) for the target T (Suh, 2017, equation 7).</summary>
    public static double? UpsidePotential(ReadOnlySpan<double> returns, double target) =>
        PartialMoments.Of(returns, target)?.UpsidePotential;

    /// <summary>mean(max(r - T, 0)) / mean(max(T - r, 0)) for the target T (Suh, 2017, equation 8).</summary>
    public static double? Omega(ReadOnlySpan<double> returns, double target) => PartialMoments.Of(returns, target)?.Omega;

    /// <summary>
    /// The mean excess return over twice the sample deviation of the negative ones about their own mean (Gao, Leung
    /// and Satchell, 2017). This gives their Table 11; their equation 11 as printed does not. Null if there are losses
    /// but they do not vary, as with a single one.
    /// </summary>
    public static double? AdaptedSortino(ReadOnlySpan<double> excess)
    {
        if (Moments.Mean(excess) is not { } mean)
        {
            return null;
        }

        // A month spent in bills has an excess return of zero, which rounding must not turn into a loss.
        double noise = RoundingNoise.At(0);
        double[] losses = Array.FindAll(excess.ToArray(), value => value < -noise);
        if (losses.Length == 0)
        {
            return mean > noise ? double.PositiveInfinity : null;
        }

        return mean / (2 * Samples.PositiveDeviation(losses));
    }
}
