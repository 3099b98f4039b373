using Momentum.Numerics.Descriptive;
using Momentum.Numerics.Regression;

namespace Momentum.Numerics.Inference;

/// <summary>
/// Tests of the null hypothesis of no autocorrelation up to a lag, against chi-squared with that many degrees of
/// freedom. Each is null if the values do not vary, if they are too few for the lags, or if there is no lag to test.
/// </summary>
public static class SerialDependence
{
    /// <summary>Q = n (n + 2) sum over k = 1..lags of r[k]^2 / (n - k) (Ljung and Box, 1978).</summary>
    public static TestResult? LjungBox(ReadOnlySpan<double> values, int lags)
    {
        double n = values.Length;
        double sum = 0;
        for (int lag = 1; lag <= lags; lag++)
        {
            if (Correlation.Autocorrelation(values, lag) is not { } correlation)
            {
                return null;
            }

            sum += correlation * correlation / (n - lag);
        }

        return lags > 0 ? TestResult.ChiSquared(n * (n + 2) * sum, lags) : null;
    }

    /// <summary>
    /// n R^2 from regressing the deviations from the mean on a constant and their own lags, with zeros before the
    /// sample starts (Breusch, 1978; Godfrey, 1978).
    /// </summary>
    public static TestResult? BreuschGodfrey(ReadOnlySpan<double> values, int lags)
    {
        if (lags < 1 || lags >= values.Length || Samples.Standardised(values) is not { } residuals)
        {
            return null;
        }

        double[][] lagged = [.. Enumerable.Range(1, lags).Select(lag => Delayed(residuals, lag))];
        if (Ols.Fit(residuals, lagged)?.RSquared is not { } explained)
        {
            return null;
        }

        return TestResult.ChiSquared(values.Length * explained, lags);
    }

    /// <summary>
    /// The lag from one to <paramref name="maxLag"/> with the largest absolute autocorrelation, the shortest if tied.
    /// Suh (2017) tests at this lag; choosing it from the data makes those p-values too small.
    /// </summary>
    public static int? StrongestLag(ReadOnlySpan<double> values, int maxLag)
    {
        int? strongest = null;
        double largest = -1;
        for (int lag = 1; lag <= maxLag; lag++)
        {
            if (Correlation.Autocorrelation(values, lag) is not { } correlation)
            {
                break;
            }

            if (Math.Abs(correlation) > largest)
            {
                strongest = lag;
                largest = Math.Abs(correlation);
            }
        }

        return strongest;
    }

    private static double[] Delayed(double[] values, int lag) => [.. new double[lag], .. values[..^lag]];
}
