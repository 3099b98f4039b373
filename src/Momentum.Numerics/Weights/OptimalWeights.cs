using MathNet.Numerics.Statistics;
using Momentum.Numerics.Performance;
using Momentum.Numerics.Tails;

namespace Momentum.Numerics.Weights;

/// <summary>
/// Long-only weights, summing to one, that maximise or minimise a reward-risk ratio (Rachev, Jašić, Biglova and
/// Fabozzi, 2007, problems 5 and 6). Each method takes one array of daily excess returns for each asset, and is
/// deterministic and thread-safe. A reward with no risk counts as an infinite ratio. If no portfolio has a ratio,
/// the weights are equal.
/// </summary>
public static class OptimalWeights
{
    /// <summary>The global optimum of mean / deviation (Sharpe, 1966).</summary>
    public static double[] Sharpe(IReadOnlyList<double[]> returns, Goal goal)
    {
        var panel = new ReturnPanel(returns);
        return MeanOverRisk(panel, goal, mixed => mixed.StandardDeviation(), LeastRisk);

        double[] LeastRisk(double[] rewards) => ReturnPanel.Normalise(new TangencySolver(returns, rewards).Solve());
    }

    /// <summary>The global optimum of mean / ETL(<paramref name="tail"/>) (Martin, Rachev and Siboulet, 2003).</summary>
    public static double[] Starr(IReadOnlyList<double[]> returns, double tail, Goal goal)
    {
        var panel = new ReturnPanel(returns);

        // Losers negate the reward alone: their risk is still the lower tail of the returns as they are.
        return MeanOverRisk(panel, goal, mixed => EmpiricalTail.ExpectedLoss(mixed, tail), LeastRisk);

        double[]? LeastRisk(double[] rewards)
        {
            using var program = new TailProgram(panel, Side.Loss, tail);
            return program.LeastRisk(rewards);
        }
    }

    /// <summary>
    /// Optimises the expected gain in the best <paramref name="gainTail"/> of days over the expected loss in the worst
    /// <paramref name="tail"/> (Biglova, Ortobelli, Rachev and Stoyanov, 2004). The ratio has many local optima: this is
    /// the best one found, and never worse than equal weights or any single asset.
    /// </summary>
    public static double[] Rachev(IReadOnlyList<double[]> returns, double gainTail, double tail, Goal goal) =>
        new RachevSearch(new ReturnPanel(returns), gainTail, tail, goal).Run();

    /// <summary>
    /// If some mean has the sign that the goal wants, the optimum has the least risk for a unit of that mean: a convex
    /// program. Otherwise it has the most risk for a unit of mean, and a convex risk is greatest at a single asset.
    /// </summary>
    private static double[] MeanOverRisk(ReturnPanel panel, Goal goal, Func<double[], double> risk, Func<double[], double[]?> leastRisk)
    {
        double[] rewards = [.. panel.Means.Select(mean => ReturnPanel.Sign(goal) * mean)];
        var candidates = panel.SingleAssets().Prepend(panel.EqualWeights());
        if (rewards.Max() > ReturnPanel.Negligible && leastRisk(rewards) is { } optimum)
        {
            candidates = candidates.Prepend(optimum);
        }

        return ReturnPanel.Best(candidates, Ratio, goal);

        double? Ratio(double[] weights)
        {
            var ascending = panel.Ascending(weights);
            return ReturnPanel.Ratio(ascending.Average(), risk(ascending));
        }
    }
}
