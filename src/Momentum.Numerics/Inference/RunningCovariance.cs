using Momentum.Numerics.Descriptive;

namespace Momentum.Numerics.Inference;

/// <summary>Means and centred cross-products S of several series, updated a period at a time (Welford, 1962).</summary>
internal sealed class RunningCovariance(int series)
{
    // A series with less than this share of its variance outside the earlier ones' span is a combination of them.
    private const double Collinear = 1e-10;

    private readonly double[] means = new double[series];
    private readonly double[] surprises = new double[series];
    private readonly double[][] products = [.. Enumerable.Range(0, series).Select(_ => new double[series])];
    private readonly double[][] cholesky = [.. Enumerable.Range(0, series).Select(_ => new double[series])];
    private readonly double[] whitened = new double[series];

    public int Periods { get; private set; }

    /// <summary>Takes in the next period of each series.</summary>
    public void Advance(double[][] columns)
    {
        int t = Periods;
        Periods++;
        for (int i = 0; i < series; i++)
        {
            surprises[i] = columns[i][t] - means[i];
            means[i] += surprises[i] / Periods;
            for (int j = 0; j <= i; j++)
            {
                products[i][j] += surprises[i] * surprises[j] * t / Periods;
                products[j][i] = products[i][j];
            }
        }
    }

    /// <summary>
    /// ln |S| and the squared Sharpe ratio m' (S / T)^-1 m of some of the series; null if they are collinear. The
    /// Cholesky factor is worked out here because MathNet's tells of a singular matrix only by throwing, or not at all.
    /// </summary>
    public (double LogDeterminant, double SquaredSharpe)? Of(int[] members)
    {
        double logDeterminant = 0;
        double squares = 0;
        for (int i = 0; i < members.Length; i++)
        {
            double[] row = cholesky[i];
            double[] crossed = products[members[i]];
            for (int j = 0; j < i; j++)
            {
                row[j] = (crossed[members[j]] - OrderedAlgebra.Dot(row.AsSpan(0, j), cholesky[j])) / cholesky[j][j];
            }

            double mean = means[members[i]];
            double noise = RoundingNoise.At(mean);
            double total = crossed[members[i]];
            double unspanned = total - OrderedAlgebra.Dot(row.AsSpan(0, i), row);
            bool isIndependent = unspanned > Math.Max(Collinear * total, Periods * noise * noise);
            if (!isIndependent)
            {
                return null;
            }

            row[i] = Math.Sqrt(unspanned);
            whitened[i] = (mean - OrderedAlgebra.Dot(row.AsSpan(0, i), whitened)) / row[i];
            logDeterminant += Math.Log(unspanned);
            squares += whitened[i] * whitened[i];
        }

        return (logDeterminant, Periods * squares);
    }
}
