using System.Numerics.Tensors;
using Momentum.Numerics.Descriptive;

namespace Momentum.Numerics.Regression;

/// <summary>
/// Ordinary least squares, b = (X'X)^-1 X'y, with the variance e'e / (n - k) (X'X)^-1 or that of Newey and West (1987).
/// </summary>
public static class Ols
{
    /// <summary>
    /// Regresses a series on a constant and the regressors. Null if they are collinear, if a value is not finite, or
    /// if the rows do not outnumber the coefficients.
    /// </summary>
    /// <param name="y">The series to explain.</param>
    /// <param name="regressors">Series of the same length, without a constant. There may be none.</param>
    /// <param name="neweyWestLags">Null for plain t-statistics. Zero gives those of White (1980).</param>
    public static OlsFit? Fit(ReadOnlySpan<double> y, IReadOnlyList<double[]> regressors, int? neweyWestLags = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(neweyWestLags ?? 0, nameof(neweyWestLags));
        if (Projection.Onto(regressors, y.Length) is not { } projection || Moments.Deviation(y) is not { } deviation)
        {
            return null;
        }

        var residuals = new double[y.Length];
        projection.Residuals(y, residuals);
        double[][] weights = projection.CoefficientWeights();
        double squares = OrderedAlgebra.Dot(residuals, residuals);
        double freedom = y.Length - weights.Length;
        double noise = RoundingNoise.Among(y);
        var coefficients = new double[weights.Length];
        var t = new double?[weights.Length];
        for (int j = 0; j < weights.Length; j++)
        {
            double leverage = OrderedAlgebra.Dot(weights[j], weights[j]);
            double variance = neweyWestLags is { } lags
                ? RobustVariance(weights[j], residuals, lags)
                : leverage * squares / freedom;
            coefficients[j] = OrderedAlgebra.Dot(weights[j], y);
            t[j] = variance > leverage * noise * noise ? coefficients[j] / Math.Sqrt(variance) : null;
        }

        double? unexplained = deviation > 0 ? Math.Min(1, squares / (deviation * deviation * (y.Length - 1))) : null;
        double? rSquared = 1 - unexplained;
        double? adjustedRSquared = 1 - unexplained * (y.Length - 1) / freedom;
        return new OlsFit(coefficients, t, residuals, rSquared, adjustedRSquared);
    }

    private static double RobustVariance(double[] weights, double[] residuals, int lags)
    {
        var terms = new double[residuals.Length];
        TensorPrimitives.Multiply(weights, residuals, terms);
        return NeweyWest.VarianceOfSum(terms, lags);
    }
}
