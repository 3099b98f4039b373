using System.Runtime.CompilerServices;

namespace Momentum.Stages.Strategies;

/// <summary>A cohort's buckets of one group, and the month at whose end they were formed.</summary>
internal readonly record struct HeldGroup(YearMonth Formed, IReadOnlyList<Bucket> Buckets);

/// <summary>
/// Weighs the members of cohorts as they are held. Without drift a leg is reweighted each month; with it, formation
/// weights grow with returns. Either way a member with no return is left out, and the rest are rescaled.
/// </summary>
internal sealed class Weigher(Market market, Weighting weighting, bool drift, HashSet<int>? barred = null)
{
    private readonly Panel returns = market.Returns;
    private readonly Panel? sizes = weighting == Weighting.Value ? market.MarketValues : null;

    /// <summary>The mean of the cohorts' weights, so that an asset in two counts twice. Null if one has nothing to hold.</summary>
    /// <param name="cohorts">What is held.</param>
    /// <param name="month">The month held.</param>
    /// <param name="judged">The month in which a member must have a return: the one held, or the last known.</param>
    /// <param name="omitted">Counts the members left out.</param>
    public Leg? Combine(IReadOnlyList<HeldGroup> cohorts, YearMonth month, YearMonth judged, ref int omitted)
    {
        double[] weights = Leg.Zeros(market.Assets.Count);
        using var union = new Scratch<int>(weights.Length + 1);
        using var amounts = new Scratch<double>(weights.Length);
        var (count, isWhole) = (0, true);
        foreach (var (formed, buckets) in cohorts)
        {
            double[] totals = new double[buckets.Count];
            double shares = 0;
            for (int b = 0, at = 0; b < totals.Length; at += buckets[b++].Assets.Length)
            {
                totals[b] = Amounts(buckets[b], formed, month, judged, amounts.Span[at..], ref omitted);
                shares += totals[b] > 0 ? buckets[b].Share : 0;
            }

            isWhole &= shares > 0;
            for (int b = 0, at = 0; b < totals.Length; at += buckets[b++].Assets.Length)
            {
                double scale = totals[b] > 0 ? buckets[b].Share / (shares * totals[b] * cohorts.Count) : 0;
                count = Add(buckets[b].Assets, amounts.Span[at..], scale, weights, union.Span, count);
            }
        }

        var leg = new Leg([.. union.Span[..count]], GC.AllocateUninitializedArray<double>(count));
        for (int i = 0; i < count; i++)
        {
            (leg.Weights[i], weights[leg.Assets[i]]) = (weights[leg.Assets[i]], 0);
        }

        return isWhole ? leg : null;
    }

    /// <summary>A group's return in each of the months after formation; NaN where no member has one.</summary>
    public double[] Path(HeldGroup group, int months)
    {
        double[] path = new double[months];
        Span<double> shares = stackalloc double[months],
            gains = stackalloc double[months],
            totals = stackalloc double[months];
        var (monthlySizes, grows) = (drift ? null : sizes, drift);
        shares.Clear();
        foreach (var bucket in group.Buckets)
        {
            gains.Clear();
            totals.Clear();
            for (int i = 0; i < bucket.Assets.Length; i++)
            {
                var future = returns.From(bucket.Assets[i], group.Formed + 1, months);
                double amount = Initial(bucket, i, group.Formed);
                for (int age = 0; age < future.Length; age++)
                {
                    amount = monthlySizes is null ? amount : monthlySizes[bucket.Assets[i], group.Formed + age];
                    if (amount > 0 && !double.IsNaN(future[age]))
                    {
                        gains[age] += amount * future[age];
                        totals[age] += amount;
                        amount = grows ? amount * (1 + future[age]) : amount;
                    }
                }
            }

            for (int age = 0; age < months; age++)
            {
                (path[age], shares[age]) =
                    totals[age] > 0
                        ? (path[age] + (bucket.Share * gains[age] / totals[age]), shares[age] + bucket.Share)
                        : (path[age], shares[age]);
            }
        }

        for (int age = 0; age < months; age++)
        {
            path[age] /= shares[age];
        }

        return path;
    }

    /// <summary>Adds the members' weights, and lists each asset in the union when it first gets one.</summary>
    /// <returns>The new length of the union.</returns>
    private static int Add(int[] members, ReadOnlySpan<double> amounts, double scale, double[] weights, Span<int> union, int count)
    {
        for (int i = 0; i < members.Length; i++)
        {
            double before = weights[members[i]],
                after = weights[members[i]] = before + (amounts[i] * scale);
            union[count] = members[i];
            count += (before > 0 ? 0 : 1) & (after > 0 ? 1 : 0);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Initial(Bucket bucket, int member, YearMonth formed) =>
        bucket.Weights?[member] ?? sizes?[bucket.Assets[member], formed] ?? 1;

    /// <summary>Gives each member its weight before scaling, which is zero for one left out.</summary>
    /// <returns>Their sum.</returns>
    private double Amounts(Bucket bucket, YearMonth formed, YearMonth month, YearMonth judged, Span<double> amounts, ref int omitted)
    {
        int[] members = bucket.Assets;
        amounts = amounts[..members.Length];
        amounts.Fill(1);
        for (int i = 0; i < members.Length && (drift || sizes is not null || bucket.Weights is not null); i++)
        {
            amounts[i] = Initial(bucket, i, drift ? formed : month - 1);
            foreach (double ret in drift ? returns.From(members[i], formed + 1, month - formed - 1) : [])
            {
                amounts[i] *= double.IsNaN(ret) ? 1 : 1 + ret;
            }
        }

        for (int i = 0; barred is not null && i < members.Length; i++)
        {
            amounts[i] = barred.Contains(members[i]) ? 0 : amounts[i];
        }

        double total = 0;
        for (int i = 0; i < members.Length; i++)
        {
            if (double.IsNaN(amounts[i] + returns[members[i], judged]))
            {
                omitted += amounts[i] == 0 ? 0 : 1;
                amounts[i] = 0;
            }

            total += amounts[i];
        }

        return total;
    }
}
