using MathNet.Numerics.Distributions;
using Momentum.Numerics.Descriptive;

namespace Momentum.Numerics.Performance;

/// <summary>
/// (1 - z / t) mean / turnover, where z is the two-sided normal critical value (Grundy and Martin, 2001;
/// Hanauer and Windmüller, 2019, equation 12).
/// </summary>
public static class BreakEvenCost
{
    /// <summary>
    /// The round-trip cost, as a fraction of the value traded, at which a profit stops being significant. It is
    /// negative if the profit is not significant even before costs, and null without turnover or if the mean and its
    /// t-statistic imply no standard error.
    /// </summary>
    /// <param name="mean">The mean return per period.</param>
    /// <param name="t">The t-statistic of that mean.</param>
    /// <param name="turnover">The mean turnover per period.</param>
    /// <param name="significance">The test's level, such as 0.05.</param>
    public static double? RoundTrip(double mean, double t, double turnover, double significance)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(significance);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(significance, 1);
        double criticalValue = Normal.InvCDF(0, 1, 1 - significance / 2);
        double cost = (1 - criticalValue / t) * mean / turnover;
        bool isDefined = turnover > RoundingNoise.At(0) && mean / t > 0 && double.IsFinite(cost);
        return isDefined ? cost : null;
    }
}
