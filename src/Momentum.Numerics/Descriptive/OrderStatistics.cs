using System.Runtime.CompilerServices;

namespace Momentum.Numerics.Descriptive;

/// <summary>Finds a few order statistics, which is all that a quantile needs, several times as fast as a sort.</summary>
public static class OrderStatistics
{
    private const int ShortRun = 16;

    /// <summary>Rearranges the values so that each of the ascending ranks holds what it would after a sort. None may be NaN.</summary>
    public static void Place(Span<double> values, ReadOnlySpan<int> ranks) =>
        Place(values, ranks, first: 0, splitsLeft: 2 * int.Log2(values.Length));

    private static void Place(Span<double> values, ReadOnlySpan<int> ranks, int first, int splitsLeft)
    {
        if (ranks.IsEmpty)
        {
            return;
        }

        // Ties and unlucky pivots make no progress, and end in a plain sort.
        if (values.Length <= ShortRun || splitsLeft == 0)
        {
            values.Sort();
            return;
        }

        int below = Partition(values);
        int split = 0;
        while (split < ranks.Length && ranks[split] < first + below)
        {
            split++;
        }

        Place(values[..below], ranks[..split], first, splitsLeft - 1);
        Place(values[below..], ranks[split..], first + below, splitsLeft - 1);
    }

    private static double Median(double a, double b, double c) => Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));

    /// <summary>Moves the values below a pivot to the front, with no branch to mispredict, and counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Partition(Span<double> values)
    {
        double pivot = Median(values[values.Length / 4], values[values.Length / 2], values[values.Length * 3 / 4]);
        int below = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double value = values[i];
            values[i] = values[below];
            values[below] = value;
            below += value < pivot ? 1 : 0;
        }

        return below;
    }
}
