using Momentum.Numerics.Descriptive;

namespace Momentum.Numerics.Regression;

/// <summary>
/// var(sum u) = sum u[t]^2 + 2 sum over l = 1..L of (1 - l / (L + 1)) sum u[t] u[t - l] (Newey and West, 1987),
/// with no small-sample correction.
/// </summary>
public static class NeweyWest
{
    /// <summary>The t-statistic of the mean, allowing for serial dependence. Null if the values do not vary.</summary>
    public static double? MeanT(ReadOnlySpan<double> values, int lags)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(lags);
        if (Samples.Standardised(values) is not { } scores)
        {
            return null;
        }

        return Moments.Mean(values) / Moments.Deviation(values) * values.Length / Math.Sqrt(VarianceOfSum(scores, lags));
    }

    /// <summary>floor(4 (n / 100)^(2/9)) for n observations (Newey and West, 1994).</summary>
    public static int DefaultLags(int n)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(n);

        // At n = 51,200 the rule gives exactly 16, and the power can round to just below it.
        return (int)Math.Round(4 * Math.Pow(n / 100.0, 2.0 / 9), 12);
    }

    internal static double VarianceOfSum(ReadOnlySpan<double> terms, int lags)
    {
        double variance = OrderedAlgebra.Dot(terms, terms);
        int lastLag = Math.Min(lags, terms.Length - 1);
        for (int lag = 1; lag <= lastLag; lag++)
        {
            variance += 2 * (1 - lag / (lags + 1.0)) * OrderedAlgebra.Dot(terms[lag..], terms);
        }

        return variance;
    }
}
