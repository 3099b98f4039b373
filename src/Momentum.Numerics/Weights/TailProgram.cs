using Google.OrTools.LinearSolver;
using Momentum.Numerics.Tails;

namespace Momentum.Numerics.Weights;

/// <summary>
/// The portfolio with the least tail mean for a unit of reward (Rockafellar and Uryasev, 2000), solved as its dual:
/// <code>
/// maximise z   subject to   sum over days of q[t] outcome[i][t] >= z reward[i]   for each asset i
///                           sum of q[t] = 1,   each q[t] from 0 to 1 / (tail * days)
/// </code>
/// That has a row for each asset, where the primal has one for each day. The holdings are the rows' prices.
/// </summary>
internal sealed class TailProgram : IDisposable
{
    /// <summary>The solver cannot tell a reward below this share of a typical return from none.</summary>
    public const double Resolution = 1e-6;

    private readonly Solver solver = Solver.CreateSolver("GLOP");
    private readonly ReturnPanel panel;
    private readonly Constraint[] rows;
    private readonly Variable level;
    private readonly double[] sizes;

    public TailProgram(ReturnPanel panel, Side side, double tail)
    {
        this.panel = panel;

        // The solver's tolerances are absolute, so it is given each asset's returns at about unit size.
        sizes = [.. Enumerable.Range(0, panel.Assets).Select(asset => TypicalSize(panel[asset]))];

        // Without presolve, each solve starts from the basis of the last.
        solver.SetSolverSpecificParametersAsString("use_preprocessing: false use_scaling: false use_dual_simplex: true");
        rows = [.. Enumerable.Range(0, panel.Assets).Select(_ => solver.MakeConstraint(0, double.PositiveInfinity))];
        level = solver.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "");
        solver.Objective().SetCoefficient(level, 1);
        solver.Objective().SetMaximization();

        double most = 1 / EmpiricalTail.Size(panel.Days, tail);
        var total = solver.MakeConstraint(1, 1);
        foreach (var day in AddDays(side, most))
        {
            total.SetCoefficient(day, 1);
        }
    }

    /// <summary>The weights of least risk, whatever they earn, and that risk as a share of a typical return.</summary>
    public (double[] Weights, double Risk) Safest()
    {
        double[] weights = LeastRisk(sizes)!;
        return (weights, level.SolutionValue());
    }

    /// <summary>The weights of least risk for a unit of a linear reward, or null if no asset offers any.</summary>
    public double[]? LeastRisk(double[] rewards)
    {
        double largest = rewards.Select((reward, i) => reward / sizes[i]).Max();
        if (largest < Resolution)
        {
            return null;
        }

        for (int i = 0; i < rows.Length; i++)
        {
            rows[i].SetCoefficient(level, -rewards[i] / sizes[i] / largest);
        }

        return Solve();
    }

    /// <summary>
    /// The weights of least risk for a unit of minus the expected gain, which some portfolio must have.
    /// That reward is concave, so a second set of day weights, summing to z, states it exactly.
    /// </summary>
    public double[] LeastRiskForNegativeGain(double gainTail)
    {
        double most = 1 / EmpiricalTail.Size(panel.Days, gainTail);
        var total = solver.MakeConstraint(0, 0);
        total.SetCoefficient(level, -1);
        foreach (var day in AddDays(Side.Gain, double.PositiveInfinity))
        {
            total.SetCoefficient(day, 1);
            var cap = solver.MakeConstraint(double.NegativeInfinity, 0);
            cap.SetCoefficient(day, 1);
            cap.SetCoefficient(level, -most);
        }

        return Solve();
    }

    public void Dispose() => solver.Dispose();

    private static double TypicalSize(double[] returns)
    {
        double size = returns.Average(Math.Abs);
        return size > ReturnPanel.Negligible ? size : 1;
    }

    private Variable[] AddDays(Side side, double most)
    {
        var days = new Variable[panel.Days];
        for (int t = 0; t < days.Length; t++)
        {
            days[t] = solver.MakeNumVar(0, most, "");
            for (int i = 0; i < rows.Length; i++)
            {
                rows[i].SetCoefficient(days[t], (int)side * panel[i][t] / sizes[i]);
            }
        }

        return days;
    }

    private double[] Solve()
    {
        var status = solver.Solve();
        if (status != Solver.ResultStatus.OPTIMAL)
        {
            throw new ArithmeticException($"The linear program for {panel.Assets} assets and {panel.Days} days ended as {status}.");
        }

        return ReturnPanel.Normalise([.. rows.Select((row, i) => -row.DualValue() / sizes[i])]);
    }
}
