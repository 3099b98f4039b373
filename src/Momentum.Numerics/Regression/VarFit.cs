using Momentum.Numerics.Descriptive;

namespace Momentum.Numerics.Regression;

/// <summary>A fitted first-order vector autoregression, x[t] = c + A x[t - 1] + e[t].</summary>
/// <param name="Equations">One regression a series: the constant, then the lag of each series in order.</param>
/// <param name="RootModuli">The moduli of the eigenvalues of A, largest first.</param>
public sealed record VarFit(OlsFit[] Equations, double[] RootModuli)
{
    /// <summary>Whether every root lies inside the unit circle by more than rounding error.</summary>
    public bool IsStationary => RootModuli[0] < 1 - RoundingNoise.At(1);

    /// <summary>The next period's expected values, c + A x, from the last value of each series.</summary>
    public double[] Forecast(ReadOnlySpan<double> last)
    {
        Samples.RequireLength(Equations.Length, last.Length, nameof(last));
        var next = new double[last.Length];
        for (int i = 0; i < next.Length; i++)
        {
            double[] coefficients = Equations[i].Coefficients;
            next[i] = coefficients[0] + OrderedAlgebra.Dot(coefficients.AsSpan(1), last);
        }

        return next;
    }
}
