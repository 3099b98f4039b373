namespace Momentum.Numerics.Performance;

/// <summary>
/// Long-only holdings with the greatest Sharpe ratio. They are the slopes of a regression of ones on the returns
/// (Britten-Jones, 1999): minimise y'My / 2 - mean'y over y at least 0, with M the second moments. The active-set
/// method of Lawson and Hanson (1974) admits only independent assets, so M may be singular. MathNet has no
/// non-negative least squares, and OR-Tools' linear solver takes no quadratic objective.
/// </summary>
internal sealed class TangencySolver
{
    // An asset whose pull is below this has nothing to add.
    private const double LeastPull = 1e-10;

    private readonly IReadOnlyList<double[]> returns;
    private readonly double[] rewards;
    private readonly double[] sizes;
    private readonly double[] holdings;
    private readonly List<int> held = [];

    // The rows of M, each worked out when its asset first enters.
    private readonly double[][] moments;

    /// <param name="returns">One series an asset.</param>
    /// <param name="rewards">Each asset's reward: its mean, or minus its mean for the lowest ratio.</param>
    public TangencySolver(IReadOnlyList<double[]> returns, double[] rewards)
    {
        this.returns = returns;
        this.rewards = rewards;
        sizes = [.. Assets.Select(asset => Math.Sqrt(Moment(asset, asset)))];
        holdings = new double[returns.Count];
        moments = new double[returns.Count][];
    }

    private IEnumerable<int> Assets => Enumerable.Range(0, returns.Count);

    /// <summary>The holdings, on no particular scale. All are zero if no reward is positive.</summary>
    public double[] Solve()
    {
        for (int round = 0; round < 10 * returns.Count; round++)
        {
            int entering = Assets.MaxBy(Pull);
            if (held.Count > 0 && Pull(entering) < LeastPull)
            {
                break;
            }

            moments[entering] ??= [.. Assets.Select(asset => Moment(entering, asset))];
            held.Add(entering);
            if (!Settle())
            {
                break;
            }
        }

        return holdings;
    }

    private double Moment(int first, int second) => OrderedAlgebra.Dot(returns[first], returns[second]) / returns[first].Length;

    /// <summary>How fast the fit would improve if some of this asset were bought.</summary>
    private double Pull(int asset)
    {
        if (holdings[asset] > 0 || sizes[asset] == 0)
        {
            return 0;
        }

        double explained = held.Sum(other => moments[other][asset] * holdings[other]);
        return (rewards[asset] - explained) / sizes[asset];
    }

    /// <summary>
    /// Moves towards the regression on the held assets, dropping each that reaches zero on the way. False if the
    /// newest asset is, to rounding, a mix of the others, and so has nothing to add.
    /// </summary>
    private bool Settle()
    {
        while (true)
        {
            double[] target = [.. held.Select(asset => rewards[asset])];
            double[] matrix = [.. held.SelectMany(row => held.Select(column => moments[row][column]))];
            if (!OrderedAlgebra.Solve(matrix, target))
            {
                return false;
            }

            bool isNewestUnwanted = holdings[held[^1]] == 0 && target[^1] <= 0;
            if (isNewestUnwanted)
            {
                return false;
            }

            MoveTowards(target);
            int dropped = held.RemoveAll(asset => holdings[asset] == 0);
            if (dropped == 0)
            {
                return true;
            }
        }
    }

    /// <summary>Goes as far as no holding turns negative.</summary>
    private void MoveTowards(double[] target)
    {
        double[] room = [.. held.Select((asset, k) => target[k] > 0 ? 1 : holdings[asset] / (holdings[asset] - target[k]))];
        double length = room.Min();
        for (int k = 0; k < held.Count; k++)
        {
            bool reachesZero = target[k] <= 0 && room[k] == length;
            double moved = (1 - length) * holdings[held[k]] + length * target[k];
            holdings[held[k]] = reachesZero ? 0 : Math.Max(0, moved);
        }
    }
}
