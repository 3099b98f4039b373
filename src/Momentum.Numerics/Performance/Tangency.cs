using Momentum.Numerics.Descriptive;

namespace Momentum.Numerics.Performance;

/// <summary>
/// max w'm / sqrt(w'Cw) over w >= 0. The weights are proportional to the slopes of a column of ones on the excess
/// returns, with no constant (Britten-Jones, 1999), so the long-only case is non-negative least squares.
/// </summary>
public static class Tangency
{
    /// <summary>
    /// The long-only mix with the highest Sharpe ratio. If no factor has a positive mean, that is the best single one.
    /// Null if there are no more periods than factors, or if a factor or the mix does not vary.
    /// </summary>
    /// <param name="factors">Excess returns over the same periods.</param>
    public static TangencyPortfolio? LongOnly(IReadOnlyList<double[]> factors)
    {
        foreach (double[] factor in factors)
        {
            Samples.RequireLength(factors[0].Length, factor.Length, nameof(factors));
        }

        double?[] sharpes = [.. factors.Select(factor => Ratios.Sharpe(factor))];
        if (factors.Count == 0 || factors[0].Length <= factors.Count || sharpes.Contains(null))
        {
            return null;
        }

        double[] means = [.. factors.Select(factor => factor.Average())];
        double[] holdings = new TangencySolver(factors, means).Solve();
        if (holdings.Sum() == 0)
        {
            // No mean is positive. Mixing lowers the deviation, which only makes a negative ratio worse.
            holdings[Array.IndexOf(sharpes, sharpes.Max())] = 1;
        }

        double total = holdings.Sum();
        double[] weights = Array.ConvertAll(holdings, holding => holding / total);
        if (Ratios.Sharpe(Samples.Mix(factors, weights)) is not { } sharpe)
        {
            return null;
        }

        return new TangencyPortfolio(weights, sharpe);
    }
}
