using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Momentum.Numerics.Descriptive;

namespace Momentum.Numerics.Regression;

/// <summary>
/// e = y - Q Q'y, where X = QR holds a constant and the regressors (Golub, 1965). It is immutable, so one
/// factorisation serves any number of series on any number of threads.
/// </summary>
public sealed class Projection
{
    // A regressor with less than this share of its length outside the earlier ones' span is a combination of them.
    private const double Collinear = 1e-10;

    private readonly double[][] basis;
    private readonly Matrix<double> triangle;

    private Projection(QR<double> factors)
    {
        basis = factors.Q.ToColumnArrays();
        triangle = factors.R;
    }

    /// <summary>
    /// Factorises a constant and the regressors, which must be of equal length. Null if they are collinear or not
    /// finite, if there are none, or if the rows do not outnumber the coefficients.
    /// </summary>
    public static Projection? Onto(IReadOnlyList<double[]> regressors) =>
        regressors.Count == 0 ? null : Onto(regressors, regressors[0].Length);

    /// <summary>Writes the least-squares residuals of a series, without allocating. An exact fit gives exact zeros.</summary>
    /// <param name="y">The series, as long as the regressors.</param>
    /// <param name="residuals">Where to write, of the same length. It may be <paramref name="y"/> itself.</param>
    public void Residuals(ReadOnlySpan<double> y, Span<double> residuals)
    {
        Samples.RequireLength(basis[0].Length, y.Length, nameof(y));
        Samples.RequireLength(y.Length, residuals.Length, nameof(residuals));
        double noise = RoundingNoise.Among(y);
        y.CopyTo(residuals);
        foreach (double[] direction in basis)
        {
            double length = OrderedAlgebra.Dot(direction, residuals);
            for (int t = 0; t < residuals.Length; t++)
            {
                residuals[t] -= length * direction[t];
            }
        }

        if (OrderedAlgebra.Dot(residuals, residuals) <= noise * noise * residuals.Length)
        {
            residuals.Clear();
        }
    }

    internal static Projection? Onto(IReadOnlyList<double[]> regressors, int rows)
    {
        foreach (double[] regressor in regressors)
        {
            Samples.RequireLength(rows, regressor.Length, nameof(regressors));
        }

        if (rows <= regressors.Count + 1 || !regressors.All(regressor => Moments.Deviation(regressor) > 0))
        {
            return null;
        }

        var design = Matrix<double>.Build.Dense(rows, regressors.Count + 1, (t, j) => j == 0 ? 1 : regressors[j - 1][t]);
        var factors = design.QR(QRMethod.Thin);
        var unspanned = factors.R.Diagonal().PointwiseAbs().PointwiseDivide(design.ColumnNorms(2));
        return unspanned.All(share => share > Collinear) ? new(factors) : null;
    }

    /// <summary>The rows of (X'X)^-1 X' = R^-1 Q': each coefficient is its row's weighted sum of y.</summary>
    internal double[][] CoefficientWeights()
    {
        var weights = new double[basis.Length][];
        for (int j = basis.Length - 1; j >= 0; j--)
        {
            weights[j] = new double[basis[j].Length];
            for (int t = 0; t < weights[j].Length; t++)
            {
                double rest = basis[j][t];
                for (int later = j + 1; later < basis.Length; later++)
                {
                    rest -= triangle[j, later] * weights[later][t];
                }

                weights[j][t] = rest / triangle[j, j];
            }
        }

        return weights;
    }
}
