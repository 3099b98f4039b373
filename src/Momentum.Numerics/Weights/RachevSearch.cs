using Momentum.Numerics.Tails;

namespace Momentum.Numerics.Weights;

/// <summary>
/// Optimises the Rachev ratio, gain / loss, where both tail means are convex in the weights (Stoyanov, Rachev and
/// Fabozzi, 2007). Winners want the gain large and the loss small; losers want the reverse. Fixing the days that make
/// up the wanted tail gives a linear reward that is exact at the present weights and too low elsewhere, so the linear
/// program for it can only improve the ratio. Repeating that climbs to a local optimum.
/// </summary>
internal sealed class RachevSearch(ReturnPanel panel, double gainTail, double tail, Goal goal)
{
    private const int Starts = 16;
    private const int MostSteps = 50;

    private readonly HashSet<string> triedDays = [];
    private readonly int sign = ReturnPanel.Sign(goal);

    public double[] Run()
    {
        double[][] singles = [.. ReturnPanel.Rank(panel.SingleAssets(), Ratio, goal)];
        return ReturnPanel.Best([panel.EqualWeights(), singles[0], .. Candidates(singles)], Ratio, goal);
    }

    private double[][] Candidates(double[][] singles)
    {
        using var program = goal == Goal.Maximise ? new TailProgram(panel, Side.Loss, tail) : new TailProgram(panel, Side.Gain, gainTail);

        // The climb needs the unwanted tail mean to be a true risk, never negative, so look at its least value first.
        var (safest, risk) = program.Safest();
        if (goal == Goal.Maximise && Ratio(safest) == double.PositiveInfinity)
        {
            return [safest];
        }

        if (goal == Goal.Minimise && Ratio(safest) < 0)
        {
            if (risk >= -TailProgram.Resolution)
            {
                return [safest];
            }

            // Once even the best days lose on average, a loser wants its loss small too, and the problem turns convex.
            using var exact = new TailProgram(panel, Side.Loss, tail);
            return [safest, exact.LeastRiskForNegativeGain(gainTail)];
        }

        double[][] starts = [safest, panel.EqualWeights(), .. singles.Concat(Mixtures()).Take(Starts)];
        return [.. starts.Select(start => Climb(program, start))];
    }

    private double? Ratio(double[] weights)
    {
        var ascending = panel.Ascending(weights);
        return ReturnPanel.Ratio(EmpiricalTail.ExpectedGain(ascending, gainTail), EmpiricalTail.ExpectedLoss(ascending, tail));
    }

    /// <summary>A fixed scatter of small portfolios, to make up the starts of a leg with few assets.</summary>
    private IEnumerable<double[]> Mixtures()
    {
        var random = new SeededRandom(0, nameof(RachevSearch));
        for (int draw = 0; draw < Starts; draw++)
        {
            var holdings = new double[panel.Assets];
            for (int pick = 0; pick < 2 + draw % 3; pick++)
            {
                holdings[random.Below(panel.Assets)] += random.Uniform();
            }

            yield return ReturnPanel.Normalise(holdings);
        }
    }

    private double[] Climb(TailProgram program, double[] weights)
    {
        for (int step = 0; step < MostSteps; step++)
        {
            if (Rewards(weights) is not { } rewards || program.LeastRisk(rewards) is not { } next)
            {
                break;
            }

            double scoreSoFar = sign * Ratio(weights) ?? double.NegativeInfinity;
            bool improves = sign * Ratio(next) > scoreSoFar;
            if (!improves)
            {
                break;
            }

            weights = next;
        }

        return weights;
    }

    /// <summary>Each asset's mean outcome on the portfolio's wanted days; null if those were tried before.</summary>
    private double[]? Rewards(double[] weights)
    {
        double[] mixed = panel.Mix(weights);
        double size = EmpiricalTail.Size(panel.Days, goal == Goal.Maximise ? gainTail : tail);
        int[] days = [.. Enumerable.Range(0, panel.Days).OrderByDescending(t => sign * mixed[t]).Take((int)Math.Ceiling(size))];

        // A day that counts in part keeps its place at the end; the order of the whole ones is of no account.
        Array.Sort(days, 0, (int)size);
        if (!triedDays.Add(string.Join(',', days)))
        {
            return null;
        }

        var rewards = new double[panel.Assets];
        for (int asset = 0; asset < rewards.Length; asset++)
        {
            double sum = 0;
            for (int k = 0; k < days.Length; k++)
            {
                sum += Math.Min(1, size - k) * panel[asset][days[k]];
            }

            rewards[asset] = sign * sum / size;
        }

        return rewards;
    }
}
