using MathNet.Numerics.Statistics;

namespace Momentum.Numerics.Descriptive;

/// <summary>Correlations between series and within one. Each is null if a series does not vary.</summary>
public static class Correlation
{
    /// <summary>cov(x, y) / (sd(x) sd(y)) for two series of equal length (Pearson, 1895).</summary>
    public static double? Pearson(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        Samples.RequireLength(x.Length, y.Length, nameof(y));
        if (Samples.Standardised(x) is not { } a || Samples.Standardised(y) is not { } b)
        {
            return null;
        }

        return Math.Clamp(OrderedAlgebra.Dot(a, b) / Math.Sqrt(OrderedAlgebra.Dot(a, a) * OrderedAlgebra.Dot(b, b)), -1, 1);
    }

    /// <summary>The Pearson correlation of the ranks, where ties share their average rank (Spearman, 1904).</summary>
    public static double? Spearman(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        // Ranking would blow rounding noise up into a full spread, so the values themselves must vary.
        if (Pearson(x, y) is null)
        {
            return null;
        }

        return Pearson(Statistics.Ranks(x.ToArray(), RankDefinition.Average), Statistics.Ranks(y.ToArray(), RankDefinition.Average));
    }

    /// <summary>
    /// sum (x[t] - m) (x[t - lag] - m) / sum (x[t] - m)^2, where m and the divisor come from the whole sample
    /// (Box and Jenkins, 1970). Null if the series is no longer than the lag.
    /// </summary>
    public static double? Autocorrelation(ReadOnlySpan<double> values, int lag)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(lag);
        if (lag >= values.Length || Samples.Standardised(values) is not { } scores)
        {
            return null;
        }

        return OrderedAlgebra.Dot(scores.AsSpan(lag), scores) / OrderedAlgebra.Dot(scores, scores);
    }
}
