using MathNet.Numerics;

namespace Momentum.Numerics.Descriptive;

/// <summary>
/// f(x) = mean(phi((x - x[i]) / h)) / h, with bandwidth h = 0.9 min(sd, IQR / 1.34) n^(-1/5) (Silverman, 1986).
/// </summary>
public static class KernelDensity
{
    private const double MarginInBandwidths = 3;

    /// <summary>
    /// The density at evenly spaced points, from three bandwidths below the lowest value to three above the highest.
    /// Empty if the values do not vary.
    /// </summary>
    /// <param name="values">The sample.</param>
    /// <param name="points">How many points to give, at least two.</param>
    public static (double X, double Density)[] Estimate(ReadOnlySpan<double> values, int points)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(points, 2);
        if (Bandwidth(values) is not { } bandwidth)
        {
            return [];
        }

        double[] sample = [.. values];
        double margin = MarginInBandwidths * bandwidth;
        double[] grid = Generate.LinearSpaced(points, sample.Min() - margin, sample.Max() + margin);
        return Array.ConvertAll(grid, x => (x, DensityAt(x, sample, bandwidth)));
    }

    /// <summary>The density at each of the given points. Empty if the values do not vary.</summary>
    /// <param name="values">The sample.</param>
    /// <param name="points">Where to estimate it.</param>
    public static double[] At(ReadOnlySpan<double> values, double[] points)
    {
        if (Bandwidth(values) is not { } bandwidth)
        {
            return [];
        }

        double[] sample = [.. values];
        return Array.ConvertAll(points, x => DensityAt(x, sample, bandwidth));
    }

    private static double? Bandwidth(ReadOnlySpan<double> values)
    {
        if (Samples.PositiveDeviation(values) is not { } deviation)
        {
            return null;
        }

        // A sample that is mostly one value has no interquartile range, but still has a spread.
        double range = (Moments.Quantile(values, 0.75) - Moments.Quantile(values, 0.25)).GetValueOrDefault();
        double spread = range > RoundingNoise.Among(values) ? Math.Min(deviation, range / 1.34) : deviation;
        return 0.9 * spread * Math.Pow(values.Length, -0.2);
    }

    // MathNet's estimator splits this sum among threads, so its last digits depend on their number.
    private static double DensityAt(double x, double[] sample, double bandwidth)
    {
        double sum = 0;
        foreach (double value in sample)
        {
            double z = (x - value) / bandwidth;
            sum += Math.Exp(-z * z / 2);
        }

        return sum / (sample.Length * bandwidth * Constants.Sqrt2Pi);
    }
}
