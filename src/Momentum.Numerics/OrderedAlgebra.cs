namespace Momentum.Numerics;

/// <summary>
/// Small linear algebra that adds in one fixed order and allocates nothing. The order in TensorPrimitives depends on
/// the vector width, and MathNet allocates.
/// </summary>
internal static class OrderedAlgebra
{
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>
    /// Solves a symmetric system, stored by rows, overwriting both sides. False if it is not positive definite; when
    /// it is, elimination needs no pivoting.
    /// </summary>
    public static bool Solve(Span<double> matrix, Span<double> right)
    {
        int size = right.Length;
        for (int i = 0; i < size; i++)
        {
            var row = matrix.Slice(i * size, size);
            for (int k = 0; k < i; k++)
            {
                var earlier = matrix.Slice(k * size, size);
                double multiple = earlier[i] * earlier[k];
                right[i] -= multiple * right[k];
                for (int j = i; j < size; j++)
                {
                    row[j] -= multiple * earlier[j];
                }
            }

            if (!(row[i] > 0))
            {
                return false;
            }

            row[i] = 1 / row[i];
        }

        for (int i = size - 1; i >= 0; i--)
        {
            var row = matrix.Slice(i * size, size);
            right[i] = (right[i] - Dot(row[(i + 1)..], right[(i + 1)..])) * row[i];
        }

        return true;
    }
}
