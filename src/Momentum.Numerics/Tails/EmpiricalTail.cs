namespace Momentum.Numerics.Tails;

/// <summary>
/// Tail measures of a sample sorted in ascending order. With k = tail * n and j = floor(k),
/// ETL = -(x[1] + ... + x[j] + (k - j) x[j+1]) / k (Acerbi and Tasche, 2002; Rachev et al., 2007).
/// </summary>
public static class EmpiricalTail
{
    /// <summary>Minus the mean of the worst <paramref name="tail"/> of the sample; the boundary observation counts in part.</summary>
    public static double ExpectedLoss(ReadOnlySpan<double> ascending, double tail) => -MeanOfEnd(ascending, tail, top: false);

    /// <summary>The mean of the best <paramref name="tail"/> of the sample: the expected loss of the negated returns.</summary>
    public static double ExpectedGain(ReadOnlySpan<double> ascending, double tail) => MeanOfEnd(ascending, tail, top: true);

    /// <summary>Minus the lowest return that has at least <paramref name="tail"/> of the sample at or below it.</summary>
    public static double ValueAtRisk(ReadOnlySpan<double> ascending, double tail) =>
        -ascending[(int)Math.Ceiling(Size(ascending.Length, tail)) - 1];

    /// <summary>How many observations the tail holds.</summary>
    internal static double Size(int count, double tail)
    {
        ArgumentOutOfRangeException.ThrowIfZero(count);
        if (tail is not (> 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(tail), tail, "A tail lies above 0 and at or below 1.");
        }

        // 0.07 * 100 comes out just above 7, which would move the value at risk by a whole observation.
        double size = tail * count;
        double whole = Math.Round(size);
        return Math.Abs(size - whole) < 1e-12 * size ? whole : size;
    }

    private static double MeanOfEnd(ReadOnlySpan<double> ascending, double tail, bool top)
    {
        double size = Size(ascending.Length, tail);
        double sum = 0;
        for (int i = 0; i < size; i++)
        {
            int position = top ? ascending.Length - 1 - i : i;
            sum += Math.Min(1, size - i) * ascending[position];
        }

        return sum / size;
    }
}
