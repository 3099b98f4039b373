using MathNet.Numerics.LinearAlgebra;
using Momentum.Numerics.Descriptive;

namespace Momentum.Numerics.Regression;

/// <summary>x[t] = c + A x[t - 1] + e[t], by least squares on each equation (Sims, 1980).</summary>
public static class VectorAutoregression
{
    /// <summary>Fits series of equal length, with plain t-statistics. Null if they are too short or collinear.</summary>
    public static VarFit? Fit(IReadOnlyList<double[]> series)
    {
        foreach (double[] values in series)
        {
            Samples.RequireLength(series[0].Length, values.Length, nameof(series));
        }

        if (series.Count == 0 || series[0].Length == 0)
        {
            return null;
        }

        double[][] lagged = [.. series.Select(values => values[..^1])];
        var equations = new OlsFit[series.Count];
        for (int i = 0; i < series.Count; i++)
        {
            if (Ols.Fit(series[i].AsSpan(1), lagged) is not { } equation)
            {
                return null;
            }

            equations[i] = equation;
        }

        var slopes = Matrix<double>.Build.DenseOfRowArrays(equations.Select(equation => equation.Coefficients[1..]));
        double[] rootModuli = [.. slopes.Evd().EigenValues.Select(root => root.Magnitude).OrderDescending()];
        return new VarFit(equations, rootModuli);
    }
}
