using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Momentum.Stages.Portfolios.Following;

/// <summary>Sums over vectors of weights. They always use four lanes, so that every processor gives the same bits.</summary>
internal static class Lanes
{
    public const int Count = 4;

    /// <summary>The sum of the weights, and of the weights times the returns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Weight, double Gain) Earn(double[] weights, double[] returns)
    {
        var held = Of(weights);
        var earned = Of(returns);
        var weight = Vector256<double>.Zero;
        var gain = Vector256<double>.Zero;
        for (int i = 0; i < held.Length; i++)
        {
            weight += held[i];
            gain += held[i] * earned[i];
        }

        return (Sum(weight), Sum(gain));
    }

    /// <summary>The sum of absolute trades from the drifted weights to the new ones, each at its price.</summary>
    public static double Cost(double[] weights, double scale, double[] drifted, double[] prices)
    {
        var held = Of(weights);
        var before = Of(drifted);
        var price = Of(prices);
        var cost = Vector256<double>.Zero;
        for (int i = 0; i < held.Length; i++)
        {
            cost += Vector256.Abs((held[i] * scale) - before[i]) * price[i];
        }

        return Sum(cost);
    }

    /// <summary>Gives the sum of absolute trades, and replaces the drifted weights by those that this month leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Trade(double[] weights, double scale, double[] drifted, double[] returns, double worth)
    {
        var held = Of(weights);
        var before = Of(drifted);
        var earned = Of(returns);
        var traded = Vector256<double>.Zero;
        double shrink = worth > 0 ? 1 / worth : 1;
        for (int i = 0; i < held.Length; i++)
        {
            var weight = held[i] * scale;
            traded += Vector256.Abs(weight - before[i]);
            before[i] = (weight + (weight * earned[i])) * shrink;
        }

        return Sum(traded);
    }

    /// <summary>Counts the assets held and those of them that were held before, and marks them in place of those.</summary>
    /// <param name="weights">None is negative.</param>
    /// <param name="marks">A bit for each lane.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Held, int Kept) Mark(double[] weights, byte[] marks)
    {
        var vectors = Of(weights);
        int held = 0;
        int kept = 0;
        for (int i = 0; i < vectors.Length; i++)
        {
            uint bits = Vector256.GreaterThan(vectors[i], Vector256<double>.Zero).ExtractMostSignificantBits();
            held += BitOperations.PopCount(bits);
            kept += BitOperations.PopCount(bits & marks[i]);
            marks[i] = (byte)bits;
        }

        return (held, kept);
    }

    private static Span<Vector256<double>> Of(double[] values) => MemoryMarshal.Cast<double, Vector256<double>>(values.AsSpan());

    private static double Sum(Vector256<double> lanes) => lanes[0] + lanes[1] + (lanes[2] + lanes[3]);
}
