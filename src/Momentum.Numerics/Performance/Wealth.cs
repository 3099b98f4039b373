using Momentum.Numerics.Descriptive;

namespace Momentum.Numerics.Performance;

/// <summary>
/// Compounding of simple returns. A return of -100% or worse is ruin, and wealth stays at zero: compounding a
/// negative balance would turn later gains into losses, and a second ruin into a profit.
/// </summary>
public static class Wealth
{
    /// <summary>W[t] = W[t - 1] (1 + r[t]): wealth after each period, from a start of one.</summary>
    public static double[] Growth(ReadOnlySpan<double> returns)
    {
        var path = new double[returns.Length];
        double wealth = 1;
        for (int t = 0; t < path.Length; t++)
        {
            wealth *= Gross(returns[t]);
            path[t] = wealth;
        }

        return path;
    }

    /// <summary>W[t] / peak - 1 after each period. The starting wealth is the first peak, so an opening loss counts.</summary>
    public static double[] Drawdowns(ReadOnlySpan<double> returns)
    {
        double[] path = Growth(returns);
        double peak = 1;
        for (int t = 0; t < path.Length; t++)
        {
            peak = Math.Max(peak, path[t]);
            path[t] = path[t] / peak - 1;
        }

        return path;
    }

    /// <summary>The deepest drawdown, from -1 to 0. Null if there are no returns, or one is not finite.</summary>
    public static double? MaxDrawdown(ReadOnlySpan<double> returns) => Samples.AreFinite(returns) ? Drawdowns(returns).Min() : null;

    private static double Gross(double value) => Math.Max(0, 1 + value);
}
