using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Momentum.Numerics.Descriptive;

namespace Momentum.Stages.Sorts;

/// <summary>Finds breakpoints and deals assets into the groups between them. A value on a breakpoint goes to the lower group.</summary>
internal static class Quantiles
{
    /// <summary>The breakpoints that divide the reference assets into groups of equal number.</summary>
    public static double[] EqualCuts(CrossSection reference, int groups) =>
        At(reference.Values, [.. Enumerable.Range(1, groups - 1)], groups);

    /// <summary>The linearly interpolated quantiles at ascending fractions, with their positions worked out in integers.</summary>
    public static double[] At(ReadOnlySpan<double> values, int[] numerators, int denominator)
    {
        int last = values.Length - 1;
        var positions = Array.ConvertAll(numerators, numerator => Math.DivRem((long)last * numerator, denominator));
        using var scratch = new Scratch<double>(values.Length);
        var placed = scratch.Span;
        values.CopyTo(placed);
        if (!IsAscending(placed))
        {
            var below = positions.Select(position => (int)position.Quotient).ToList();
            OrderStatistics.Place(placed, [.. below.Concat(below.Select(rank => rank + 1)).Order()]);
        }

        double[] quantiles = new double[numerators.Length];
        foreach (var (index, (below, remainder)) in positions.Index())
        {
            double low = placed[(int)below];
            double high = placed[Math.Min((int)below + 1, last)];
            quantiles[index] = low;
            if (remainder != 0 && low != high)
            {
                // Rounding must not lift the breakpoint onto the value above it.
                quantiles[index] = Math.Min(low + ((high - low) * remainder / denominator), Math.BitDecrement(high));
            }
        }

        return quantiles;
    }

    /// <summary>One bucket for each group, with its members in the order of the section. Some may be empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Bucket[] Deal(CrossSection section, double[] cuts)
    {
        cuts = KeepingTopGroup(cuts, TensorPrimitives.Max<double>(section.Values));
        using var scratch = new Scratch<long>(section.Count);
        var groups = scratch.Span;
        CountCutsBelow(section.Values, cuts, groups);
        int[] counts = new int[cuts.Length + 1];
        foreach (long group in groups)
        {
            counts[group]++;
        }

        int[][] members = Array.ConvertAll(counts, count => new int[count]);
        Array.Clear(counts);
        for (int i = 0; i < groups.Length; i++)
        {
            long group = groups[i];
            members[group][counts[group]] = section.Assets[i];
            counts[group]++;
        }

        double[] bounds = [double.NegativeInfinity, .. cuts, double.PositiveInfinity];
        return [.. members.Select((assets, group) => new Bucket(group, assets) { Bounds = (bounds[group], bounds[group + 1]) })];
    }

    /// <summary>The buckets as they are, or none if one at either end is empty.</summary>
    public static Bucket[] UnlessAnEndIsEmpty(Bucket[] buckets, int groups)
    {
        bool hasEmptyEnd = buckets.Any(bucket => bucket.Assets.Length == 0 && (bucket.Group == 0 || bucket.Group == groups - 1));
        return hasEmptyEnd ? [] : buckets;
    }

    /// <summary>
    /// Where ties would empty the top group, the assets tied at the highest value form it,
    /// unless they are in the bottom one.
    /// </summary>
    private static double[] KeepingTopGroup(double[] cuts, double highest) =>
        cuts[0] >= highest ? cuts : Array.ConvertAll(cuts, cut => Math.Min(cut, Math.BitDecrement(highest)));

    private static bool IsAscending(ReadOnlySpan<double> values)
    {
        for (int i = 1; i < values.Length; i++)
        {
            if (values[i] < values[i - 1])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>How many cuts each value lies above. Among so few cuts, counting them all beats a binary search.</summary>
    private static void CountCutsBelow(ReadOnlySpan<double> values, double[] cuts, Span<long> counts)
    {
        int i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var block = new Vector<double>(values[i..]);
            var count = Vector<long>.Zero;
            foreach (double cut in cuts)
            {
                // A true comparison is minus one.
                count -= Vector.GreaterThan(block, new Vector<double>(cut));
            }

            count.CopyTo(counts[i..]);
        }

        for (; i < values.Length; i++)
        {
            counts[i] = 0;
            foreach (double cut in cuts)
            {
                counts[i] += values[i] > cut ? 1 : 0;
            }
        }
    }
}
