using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Momentum.Numerics.Descriptive;

namespace Momentum.Numerics.Inference;

/// <summary>
/// W = (sum a[i] z[i])^2 / sum z[i]^2 over sorted scores (Shapiro and Wilk, 1965). The weights a and the p-value are
/// the approximations of Royston (1992).
/// </summary>
internal static class ShapiroWilkTest
{
    public static TestResult Of(double[] scores)
    {
        double fit = OrderedAlgebra.Dot(Weights(scores.Length), scores);
        double w = Math.Min(1, fit * fit / OrderedAlgebra.Dot(scores, scores));
        return new(w, PValue(w, scores.Length));
    }

    private static double[] Weights(int n)
    {
        if (n == 3)
        {
            return [-Constants.Sqrt1Over2, 0, Constants.Sqrt1Over2];
        }

        double[] expected = [.. Enumerable.Range(1, n).Select(i => Normal.InvCDF(0, 1, (i - 0.375) / (n + 0.25)))];
        double length = Math.Sqrt(OrderedAlgebra.Dot(expected, expected));
        double u = 1 / Math.Sqrt(n);
        double last = expected[^1] / length + Polynomial.Evaluate(u, 0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056);
        double next = expected[^2] / length + Polynomial.Evaluate(u, 0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633);
        double[] ends = n > 5 ? [next, last] : [last];
        double[] inner = expected[ends.Length..^ends.Length];

        // The inner weights follow the expected order statistics, scaled so that all the squares sum to one.
        double scale = Math.Sqrt((1 - 2 * OrderedAlgebra.Dot(ends, ends)) / OrderedAlgebra.Dot(inner, inner));
        return [.. ends.Select(weight => -weight).Order(), .. inner.Select(score => score * scale), .. ends];
    }

    private static double PValue(double w, int n)
    {
        if (n == 3)
        {
            return Math.Clamp(6 * double.AsinPi(Math.Sqrt(w)) - 2, 0, 1);
        }

        return n <= 11 ? SmallSamplePValue(w, n) : LargeSamplePValue(w, n);
    }

    private static double SmallSamplePValue(double w, int n)
    {
        double transformed = -Math.Log(0.459 * n - 2.273 - Math.Log(1 - w));
        double mean = Polynomial.Evaluate(n, 0.5440, -0.39978, 0.025054, -0.0006714);
        double logDeviation = Polynomial.Evaluate(n, 1.3822, -0.77857, 0.062767, -0.0020322);
        return Normal.CDF(0, 1, (mean - transformed) / Math.Exp(logDeviation));
    }

    private static double LargeSamplePValue(double w, int n)
    {
        double transformed = Math.Log(1 - w);
        double mean = Polynomial.Evaluate(Math.Log(n), -1.5861, -0.31082, -0.083751, 0.0038915);
        double logDeviation = Polynomial.Evaluate(Math.Log(n), -0.4803, -0.082676, 0.0030302);
        return Normal.CDF(0, 1, (mean - transformed) / Math.Exp(logDeviation));
    }
}
