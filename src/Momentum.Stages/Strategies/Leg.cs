using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Momentum.Stages.Strategies;

/// <summary>Weights at the start of a month. In a leg of a spread they sum to one; in an account, short ones are negative.</summary>
internal sealed record Leg(int[] Assets, double[] Weights)
{
    [ThreadStatic]
    private static double[]? zeros;

    public static Leg Cash { get; } = new([], []);

    /// <summary>A weight for every asset, all zero. Whoever writes to it clears it again.</summary>
    public static double[] Zeros(int assets)
    {
        if (zeros is null || zeros.Length < assets)
        {
            zeros = new double[assets];
        }

        return zeros;
    }

    /// <summary>
    /// Half the absolute change of weights, each side multiplied by its overlay's weight: Hanauer and Windmüller
    /// (2019), equations 16 and 18.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Turnover(Leg before, double multipleBefore, Leg after, double multipleAfter, int assets)
    {
        double[] held = Zeros(assets);
        for (int i = 0; i < before.Assets.Length; i++)
        {
            held[before.Assets[i]] = multipleBefore * before.Weights[i];
        }

        double traded = 0;
        for (int i = 0; i < after.Assets.Length; i++)
        {
            traded += Math.Abs((multipleAfter * after.Weights[i]) - held[after.Assets[i]]);
            held[after.Assets[i]] = 0;
        }

        foreach (int asset in before.Assets)
        {
            traded += Math.Abs(held[asset]);
            held[asset] = 0;
        }

        return traded / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double TotalWeight()
    {
        double total = 0;
        foreach (double weight in Weights)
        {
            total += weight;
        }

        return total;
    }

    /// <summary>This leg times a multiple, less another times its own.</summary>
    public Leg Less(Leg other, double multiple = 1, double otherMultiple = 1)
    {
        var net = new OrderedDictionary<int, double>(Assets.Length + other.Assets.Length);
        for (int i = 0; i < Assets.Length; i++)
        {
            net[Assets[i]] = multiple * Weights[i];
        }

        for (int i = 0; i < other.Assets.Length; i++)
        {
            net[other.Assets[i]] = net.GetValueOrDefault(other.Assets[i]) - (otherMultiple * other.Weights[i]);
        }

        return new Leg([.. net.Keys], [.. net.Values]);
    }

    /// <summary>The share of this leg's names that the earlier one lacked: a/N in Rachev et al. (2007), equation 7.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ShareNewSince(Leg before, int assets)
    {
        if (Assets.Length == 0)
        {
            return 0;
        }

        double[] held = Zeros(assets);
        before.Mark(held, 1);
        double kept = 0;
        foreach (int asset in Assets)
        {
            kept += held[asset];
        }

        before.Mark(held, 0);
        return 1 - (kept / Assets.Length);
    }

    /// <summary>The month's return, and the weights that it leaves at the month's end (equation 17).</summary>
    /// <param name="returns">The assets' returns in the month held.</param>
    /// <param name="cash">The weight held in cash beside it.</param>
    /// <param name="interest">What cash earns.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Return, Leg Drifted) Earn(PanelMonth returns, double cash = 0, double interest = 0)
    {
        double[] grown = GC.AllocateUninitializedArray<double>(Assets.Length);
        double total = cash * interest;
        double worth = cash + total;
        for (int i = 0; i < Assets.Length; i++)
        {
            double gain = Weights[i] * returns[Assets[i]];
            grown[i] = Weights[i] + gain;
            total += gain;
            worth += grown[i];
        }

        TensorPrimitives.Divide(grown, worth > 0 ? worth : 1, grown);
        return (total, new Leg(Assets, grown));
    }

    public double MeanLogReturn(Panel returns, YearMonth month)
    {
        double mean = 0;
        for (int i = 0; i < Assets.Length; i++)
        {
            mean += Weights[i] * Math.Log(1 + returns[Assets[i], month]);
        }

        return mean;
    }

    /// <summary>Daily returns as the opening weights drift. A member with no price on a day earns zero.</summary>
    public double[] EarnDaily(DailyMonth days, double cash = 0, double[]? interest = null)
    {
        double[] gains = new double[days.Dates.Length];
        double[] worth = new double[days.Dates.Length];
        for (int i = 0; i < Assets.Length; i++)
        {
            Compound(Weights[i], days[Assets[i]], gains, worth);
        }

        Compound(cash, interest, gains, worth);
        return [.. gains.Select((gain, day) => worth[day] > 0 ? gain / worth[day] : 0)];
    }

    /// <summary>Adds one holding's opening value and gain on each day.</summary>
    private static void Compound(double value, ReadOnlySpan<double> returns, double[] gains, double[] worth)
    {
        for (int day = 0; day < gains.Length; day++)
        {
            double gain = returns.IsEmpty ? 0 : value * returns[day];
            worth[day] += value;
            gains[day] += gain;
            value += gain;
        }
    }

    private void Mark(double[] byAsset, double value)
    {
        foreach (int asset in Assets)
        {
            byAsset[asset] = value;
        }
    }
}
