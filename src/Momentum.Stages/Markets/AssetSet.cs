using System.Numerics;

namespace Momentum.Stages.Markets;

/// <summary>Some of a market's assets, as a bit for each.</summary>
internal readonly ref struct AssetSet(ReadOnlySpan<ulong> bits)
{
    private readonly ReadOnlySpan<ulong> bits = bits;

    public bool Contains(int asset) => (bits[asset >> 6] & (1UL << asset)) != 0;

    /// <summary>How many of these assets it contains.</summary>
    public int CountOf(int[] assets)
    {
        int count = 0;
        foreach (int asset in assets)
        {
            count += (int)(bits[asset >> 6] >> asset) & 1;
        }

        return count;
    }

    /// <summary>In the order of names.</summary>
    public int[] ToArray()
    {
        var assets = new List<int>();
        for (int word = 0; word < bits.Length; word++)
        {
            // Each step takes the lowest bit that is set, and clears it.
            for (ulong left = bits[word]; left != 0; left &= left - 1)
            {
                assets.Add((64 * word) + BitOperations.TrailingZeroCount(left));
            }
        }

        return [.. assets];
    }
}
