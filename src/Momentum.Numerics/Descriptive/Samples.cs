using System.Numerics.Tensors;

namespace Momentum.Numerics.Descriptive;

/// <summary>Small steps that the statistics share.</summary>
internal static class Samples
{
    /// <summary>The sample deviation, or null unless it is safe to divide by.</summary>
    public static double? PositiveDeviation(ReadOnlySpan<double> values)
    {
        double? deviation = Moments.Deviation(values);
        return deviation > 0 ? deviation : null;
    }

    /// <summary>The values less their mean, over their sample deviation; null if they do not vary.</summary>
    public static double[]? Standardised(ReadOnlySpan<double> values)
    {
        if (Moments.Mean(values) is not { } mean || PositiveDeviation(values) is not { } deviation)
        {
            return null;
        }

        var scores = new double[values.Length];
        for (int i = 0; i < scores.Length; i++)
        {
            scores[i] = (values[i] - mean) / deviation;
        }

        return scores;
    }

    /// <summary>The weighted sum of several series, period by period.</summary>
    public static double[] Mix(IReadOnlyList<double[]> series, double[] weights)
    {
        var mixed = new double[series[0].Length];
        for (int i = 0; i < series.Count; i++)
        {
            if (weights[i] != 0)
            {
                // Unlike its fused siblings, this rounds alike on every processor.
                TensorPrimitives.MultiplyAdd(series[i], weights[i], mixed, mixed);
            }
        }

        return mixed;
    }

    /// <summary>False for an empty sample too.</summary>
    public static bool AreFinite(ReadOnlySpan<double> values) => Moments.Mean(values) is not null;

    /// <summary>Series of unequal length are misaligned, which is a fault in the caller and not in the data.</summary>
    public static void RequireLength(int expected, int actual, string parameter)
    {
        if (actual != expected)
        {
            throw new ArgumentException($"Expected {expected} values but found {actual}.", parameter);
        }
    }
}
