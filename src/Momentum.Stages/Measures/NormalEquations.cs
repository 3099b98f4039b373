namespace Momentum.Stages.Measures;

/// <summary>Least squares from cross-products, which for a few long, centred columns is both quick and accurate.</summary>
internal static class NormalEquations
{
    /// <summary>A column is taken as a mix of the others if they leave less than this share of its variance.</summary>
    private const double SmallestShare = 1e-10;

    /// <summary>The constant, and then a slope for each regressor. Null if one is constant or a mix of the others.</summary>
    public static double[]? Fit(double[] y, double[][] regressors)
    {
        if (regressors.Any(column => !column.AsSpan().ContainsAnyExcept(column[0])))
        {
            return null;
        }

        double[][] centred = Array.ConvertAll(regressors, Centred);
        double[] centredY = Centred(y);
        if (Solve(centred, Array.ConvertAll(centred, column => Dot(column, centredY))) is not { } slopes)
        {
            return null;
        }

        double constant = y.Average() - Dot(slopes, Array.ConvertAll(regressors, column => column.Average()));
        return [constant, .. slopes];
    }

    /// <summary>Solves X'X b = right by Gauss-Jordan elimination. Null if the columns of X are collinear.</summary>
    public static double[]? Solve(double[][] columns, double[] right)
    {
        double[][] rows = [.. columns.Select((one, index) => columns.Select(other => Dot(one, other)).Append(right[index]).ToArray())];
        double[] squares = [.. rows.Select((row, index) => row[index])];
        foreach (var (pivot, pivotRow) in rows.Index())
        {
            if (!(pivotRow[pivot] > SmallestShare * squares[pivot]))
            {
                return null;
            }

            foreach (double[] row in rows.Where(row => row != pivotRow))
            {
                double multiple = row[pivot] / pivotRow[pivot];
                for (int column = pivot; column < row.Length; column++)
                {
                    row[column] -= multiple * pivotRow[column];
                }
            }
        }

        return [.. rows.Select((row, index) => row[^1] / row[index])];
    }

    public static double[] Centred(double[] values)
    {
        double mean = values.Average();
        return Array.ConvertAll(values, value => value - mean);
    }

    /// <summary>Summed in order, so that every processor gives the same bits.</summary>
    public static double Dot(double[] one, double[] other)
    {
        double sum = 0;
        for (int i = 0; i < one.Length; i++)
        {
            sum += one[i] * other[i];
        }

        return sum;
    }
}
