using System.Runtime.CompilerServices;

namespace Momentum.Stages.Portfolios.Following;

/// <summary>One leg of one cohort, followed month by month by the rules of <see cref="Weigher"/>.</summary>
internal sealed class FollowedLeg
{
    private readonly double capital;
    private readonly bool isRevalued;
    private readonly Part[] parts;
    private readonly int withoutWeight;

    /// <param name="leg">Its members.</param>
    /// <param name="slotOf">Their places, by asset.</param>
    /// <param name="isRevalued">Whether it is weighted afresh each month by market value.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FollowedLeg(HeldGroup leg, int[] slotOf, bool isRevalued)
    {
        capital = leg.Capital;
        this.isRevalued = isRevalued;
        parts = new Part[leg.Buckets.Count];
        foreach (var (index, bucket) in leg.Buckets.Index())
        {
            int[] slots = new int[bucket.Assets.Length];
            double[] amounts = new double[slots.Length];
            double[]? weights = isRevalued ? null : bucket.Weights;
            for (int i = 0; i < slots.Length; i++)
            {
                slots[i] = slotOf[bucket.Assets[i]];
                double amount = weights?[i] ?? 1;
                amounts[i] = amount > 0 ? amount : 0;
                withoutWeight += amount >= 0 ? 0 : 1;
            }

            parts[index] = new Part(bucket.Share, slots, amounts);
        }
    }

    /// <summary>Whether it has any capital to invest.</summary>
    public bool IsFunded => capital != 0;

    /// <summary>Adds its weights in the month to a vector, and says whether it had anything to hold.</summary>
    public bool AddTo(double[] weights, double sign, MarketMonth now)
    {
        double[] factors = isRevalued ? now.Sizes : now.HasReturn;
        double shares = 0;
        foreach (var part in parts)
        {
            part.Total = Total(part.Slots, part.Amounts, factors);
            if (part.Total > 0)
            {
                shares += part.Share;
            }
        }

        foreach (var part in parts)
        {
            if (part.Total > 0 && shares > 0)
            {
                Add(part.Slots, part.Amounts, factors, sign * capital * part.Share / (shares * part.Total), weights);
            }
        }

        return shares > 0;
    }

    /// <summary>How many members are left out in the month, for want of a return or a weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Omitted(MarketMonth now)
    {
        double[] factors = isRevalued ? now.Sizes : now.HasReturn;
        int omitted = withoutWeight;
        foreach (var (_, slots, amounts) in parts)
        {
            for (int i = 0; i < slots.Length; i++)
            {
                // Branch-free, since which members have died cannot be predicted.
                omitted += (factors[slots[i]] > 0 ? 0 : 1) & (amounts[i] > 0 ? 1 : 0);
            }
        }

        return omitted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Grow(double[] returns)
    {
        foreach (var part in parts)
        {
            int[] slots = part.Slots;
            double[] amounts = part.Amounts;
            for (int i = 0; i < slots.Length; i++)
            {
                amounts[i] *= 1 + returns[slots[i]];
            }
        }
    }

    /// <summary>Two running sums, so that each addition need not wait for the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Total(int[] slots, double[] amounts, double[] factors)
    {
        double even = 0;
        double odd = 0;
        for (int i = 1; i < slots.Length; i += 2)
        {
            even += amounts[i - 1] * factors[slots[i - 1]];
            odd += amounts[i] * factors[slots[i]];
        }

        if (slots.Length % 2 == 1)
        {
            even += amounts[^1] * factors[slots[^1]];
        }

        return even + odd;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(int[] slots, double[] amounts, double[] factors, double scale, double[] weights)
    {
        for (int i = 0; i < slots.Length; i++)
        {
            int slot = slots[i];
            weights[slot] += amounts[i] * factors[slot] * scale;
        }
    }

    private sealed record Part(double Share, int[] Slots, double[] Amounts)
    {
        public double Total { get; set; }
    }
}
