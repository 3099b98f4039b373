using System.Numerics.Tensors;
using Momentum.Numerics.Descriptive;

namespace Momentum.Numerics.Weights;

/// <summary>The daily returns of a leg's assets, and the plain portfolios that every optimiser must beat.</summary>
internal sealed class ReturnPanel
{
    /// <summary>A daily reward or risk this small counts as none.</summary>
    public const double Negligible = 1e-12;

    private readonly double[][] returns;

    public ReturnPanel(IReadOnlyList<double[]> returns)
    {
        ArgumentNullException.ThrowIfNull(returns);
        bool IsUsable(double[] asset) =>
            asset.Length >= 2 && asset.Length == returns[0].Length && TensorPrimitives.IsFiniteAll<double>(asset);
        if (returns.Count == 0 || !returns.All(IsUsable))
        {
            throw new ArgumentException(
                "Weights need at least one asset, and the same two or more finite returns for each.",
                nameof(returns)
            );
        }

        this.returns = [.. returns];
        Means = [.. returns.Select(asset => asset.Average())];
    }

    public int Assets => returns.Length;

    public int Days => returns[0].Length;

    public double[] Means { get; }

    public double[] this[int asset] => returns[asset];

    /// <summary>Reward over risk: infinite for a reward with no risk, and null if there is neither.</summary>
    public static double? Ratio(double reward, double risk)
    {
        if (risk > Negligible)
        {
            return reward / risk;
        }

        return Math.Abs(reward) > Negligible ? reward * double.PositiveInfinity : null;
    }

    /// <summary>The first portfolio with the best defined ratio, or simply the first if none has one.</summary>
    public static double[] Best(IEnumerable<double[]> portfolios, Func<double[], double?> ratio, Goal goal) =>
        Rank(portfolios, ratio, goal).First();

    public static IEnumerable<double[]> Rank(IEnumerable<double[]> portfolios, Func<double[], double?> ratio, Goal goal) =>
        portfolios.OrderByDescending(weights => Sign(goal) * ratio(weights));

    public static int Sign(Goal goal) =>
        goal switch
        {
            Goal.Maximise => 1,
            Goal.Minimise => -1,
            _ => throw new ArgumentOutOfRangeException(nameof(goal)),
        };

    /// <summary>Rescales a solver's holdings to sum to one, dropping its rounding dust.</summary>
    public static double[] Normalise(double[] holdings)
    {
        double dust = 1e-11 * holdings.Max();
        double total = holdings.Where(held => held > dust).Sum();
        return [.. holdings.Select(held => held > dust ? held / total : 0)];
    }

    public double[] EqualWeights() => [.. Enumerable.Repeat(1.0 / Assets, Assets)];

    public IEnumerable<double[]> SingleAssets()
    {
        for (int asset = 0; asset < Assets; asset++)
        {
            var weights = new double[Assets];
            weights[asset] = 1;
            yield return weights;
        }
    }

    /// <summary>A portfolio's daily returns.</summary>
    public double[] Mix(double[] weights) => Samples.Mix(returns, weights);

    public double[] Ascending(double[] weights)
    {
        var mixed = Mix(weights);
        Array.Sort(mixed);
        return mixed;
    }
}
