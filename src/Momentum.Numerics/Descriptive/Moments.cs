namespace Momentum.Numerics.Descriptive;

/// <summary>Sample moments and quantiles. Each is null if the sample is too short or holds a value that is not finite.</summary>
public static class Moments
{
    /// <summary>The arithmetic mean.</summary>
    public static double? Mean(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return values.Length > 0 && double.IsFinite(sum) ? sum / values.Length : null;
    }

    /// <summary>
    /// The sample deviation, sqrt(sum (x - mean)^2 / (n - 1)). It is exactly zero when it is only rounding noise:
    /// at most 1e-12 times the larger of one and the mean's size.
    /// </summary>
    public static double? Deviation(ReadOnlySpan<double> values)
    {
        if (values.Length < 2 || Mean(values) is not { } mean)
        {
            return null;
        }

        double sum = 0;
        double squares = 0;
        foreach (double value in values)
        {
            sum += value - mean;
            squares += (value - mean) * (value - mean);
        }

        // The second term takes out the rounding error of the mean (Chan, Golub and LeVeque, 1983).
        double deviation = Math.Sqrt(Math.Max(0, squares - sum * sum / values.Length) / (values.Length - 1));
        if (!double.IsFinite(deviation))
        {
            return null;
        }

        return deviation > RoundingNoise.At(mean) ? deviation : 0;
    }

    /// <summary>G1 = g1 sqrt(n (n - 1)) / (n - 2), where g1 = m3 / m2^1.5 (Joanes and Gill, 1998).</summary>
    public static double? Skewness(ReadOnlySpan<double> values)
    {
        double n = values.Length;
        if (n < 3 || Shape(values) is not { } shape)
        {
            return null;
        }

        return shape.Skewness * Math.Sqrt(n * (n - 1)) / (n - 2);
    }

    /// <summary>G2 = ((n + 1) g2 + 6) (n - 1) / ((n - 2) (n - 3)), where g2 = m4 / m2^2 - 3 (Joanes and Gill, 1998).</summary>
    public static double? ExcessKurtosis(ReadOnlySpan<double> values)
    {
        double n = values.Length;
        if (n < 4 || Shape(values) is not { } shape)
        {
            return null;
        }

        return ((n + 1) * (shape.Kurtosis - 3) + 6) * (n - 1) / ((n - 2) * (n - 3));
    }

    /// <summary>The value at position (n - 1) p in sorted order, linearly interpolated (Hyndman and Fan, 1996, type 7).</summary>
    /// <param name="values">The sample, in any order.</param>
    /// <param name="p">A probability from zero to one.</param>
    public static double? Quantile(ReadOnlySpan<double> values, double p)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(p, 0);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(p, 1);
        if (!Samples.AreFinite(values))
        {
            return null;
        }

        double[] placed = [.. values];
        double position = (placed.Length - 1) * p;
        int below = (int)position;
        OrderStatistics.Place(placed, [below, Math.Min(below + 1, placed.Length - 1)]);

        // 90 * 0.7 falls just short of 63, which would leave that observation above its own quantile.
        if (Math.Abs(position - Math.Round(position)) <= RoundingNoise.At(position))
        {
            return placed[(int)Math.Round(position)];
        }

        return placed[below] + (position - below) * (placed[below + 1] - placed[below]);
    }

    /// <summary>Skewness m3 / m2^1.5 and raw kurtosis m4 / m2^2, with no correction for bias.</summary>
    internal static (double Skewness, double Kurtosis)? Shape(ReadOnlySpan<double> values)
    {
        if (Samples.Standardised(values) is not { } scores)
        {
            return null;
        }

        double second = 0;
        double third = 0;
        double fourth = 0;
        double n = scores.Length;
        foreach (double z in scores)
        {
            second += z * z;
            third += z * z * z;
            fourth += z * z * z * z;
        }

        return (third / second * Math.Sqrt(n / second), n * fourth / (second * second));
    }
}
