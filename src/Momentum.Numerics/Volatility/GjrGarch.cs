using MathNet.Numerics;
using Momentum.Numerics.Descriptive;

namespace Momentum.Numerics.Volatility;

/// <summary>
/// r[t] = mu + e[t], where e[t] is normal with variance h[t] = omega + (alpha + gamma 1(e[t - 1] &lt; 0)) e[t - 1]^2 +
/// beta h[t - 1] (Glosten, Jagannathan and Runkle, 1993; Hanauer and Windmüller, 2019, equations 13 and 14).
/// </summary>
public static class GjrGarch
{
    private const int FewestDays = 30;

    // In the order of GjrLikelihood's parameters. These keep the variance positive; stationarity is not imposed.
    private static readonly double[] Lower = [double.NegativeInfinity, 1e-10, 0, 0, 0];
    private static readonly double[] Upper =
    [
        double.PositiveInfinity,
        double.PositiveInfinity,
        double.PositiveInfinity,
        double.PositiveInfinity,
        1,
    ];

    // Weak clustering can leave one peak with a long memory and another with a short one.
    private static readonly double[][] Starts =
    [
        [0, 0.05, 0.1, 0.1, 0.85],
        [0, 0.005, 0.015, 0.015, 0.98],
        [0, 0.6, 0.2, 0.2, 0.2],
    ];

    /// <summary>
    /// Fits by maximum likelihood, with the first variance set to the sample's (divisor n). Null with fewer than 30
    /// returns, if they do not vary, or if the search does not converge.
    /// </summary>
    public static GjrGarchFit? Fit(ReadOnlySpan<double> returns)
    {
        if (returns.Length < FewestDays)
        {
            return null;
        }

        if (Moments.Mean(returns) is not { } mean || Samples.PositiveDeviation(returns) is not { } deviation)
        {
            return null;
        }

        // With a variance of one the search takes the same path whatever the returns' units.
        int days = returns.Length;
        double scale = deviation * Math.Sqrt((days - 1.0) / days);
        var likelihood = new GjrLikelihood(Array.ConvertAll(returns.ToArray(), value => (value - mean) / scale));
        var peaks = Starts.Select(start => BoundedNewton.Minimise(likelihood.Loss, start, Lower, Upper));
        var best = peaks.MinBy(peak => peak?.Value);
        if (best is null)
        {
            return null;
        }

        double[] point = best.Point;
        return new GjrGarchFit(
            Mu: mean + scale * point[GjrLikelihood.Mu],
            Omega: scale * scale * point[GjrLikelihood.Omega],
            Alpha: point[GjrLikelihood.Rise],
            Gamma: point[GjrLikelihood.Fall] - point[GjrLikelihood.Rise],
            Beta: point[GjrLikelihood.Beta],
            LogLikelihood: -days * (best.Value / 2 + Constants.LogSqrt2Pi + Math.Log(scale)),
            Forecasts: Array.ConvertAll(likelihood.NextVariances(point), variance => scale * Math.Sqrt(variance))
        );
    }
}
