using MathNet.Numerics.LinearAlgebra;

namespace Momentum.Numerics.Volatility;

/// <summary>
/// Newton's method within bounds, by an active set (Gill, Murray and Wright, 1981). MathNet's Newton minimiser takes
/// no bounds, and a quasi-Newton search does not give the same fits. On 200 simulated series of 252 days, the tail
/// model's BoxSearch ended on another peak in 5 and MathNet's BfgsBMinimizer in 4, with forecasts up to 35% apart.
/// </summary>
internal static class BoundedNewton
{
    private const int MostSteps = 200;
    private const int MostHalvings = 40;

    // The fall that a full step promises, which is about the square of the parameters' remaining error.
    private const double Converged = 1e-22;

    // The last steps gain less than the value's rounding error, and are taken on the gradient's word.
    private const double ValueNoise = 1e-13;

    /// <summary>A local minimum of a function of order one, or null if the search does not reach one.</summary>
    public static Quadratic? Minimise(Func<double[], Quadratic> function, double[] start, double[] lower, double[] upper)
    {
        Quadratic? here = function(start);
        for (int step = 0; step < MostSteps; step++)
        {
            if (here is null || !here.IsFinite)
            {
                return null;
            }

            var direction = Direction(here, lower, upper);
            if (-here.Gradient.DotProduct(direction) <= Converged)
            {
                return here;
            }

            here = Descend(function, here, direction, lower, upper);
        }

        return null;
    }

    /// <summary>The Newton step, holding still each parameter that the gradient or the step would push past its bound.</summary>
    private static Vector<double> Direction(Quadratic here, double[] lower, double[] upper)
    {
        bool Blocked(int i, double move) => move < 0 ? here.Point[i] <= lower[i] : here.Point[i] >= upper[i];
        List<int> free = [.. Enumerable.Range(0, lower.Length).Where(i => !Blocked(i, -here.Gradient[i]))];
        while (true)
        {
            var direction = NewtonStep(here, free);
            int newlyBlocked = free.RemoveAll(i => Blocked(i, direction[i]));
            if (newlyBlocked == 0)
            {
                return direction;
            }
        }
    }

    /// <summary>Curvature is taken in absolute value, so that the step leads downhill from a saddle or a ridge too.</summary>
    private static Vector<double> NewtonStep(Quadratic here, List<int> free)
    {
        var direction = Vector<double>.Build.Dense(here.Point.Length);
        if (free.Count == 0)
        {
            return direction;
        }

        double[] units = [.. free.Select(i => 1 / Math.Sqrt(Math.Max(Math.Abs(here.Hessian[i, i]), 1e-6)))];
        var curvature = Matrix<double>.Build.Dense(free.Count, free.Count, (i, j) =>
            here.Hessian[free[i], free[j]] * (units[i] * units[j])
        );
        var axes = curvature.Evd(Symmetricity.Symmetric);
        var gradient = Vector<double>.Build.Dense(free.Count, i => here.Gradient[free[i]] * units[i]);
        var along = axes.EigenVectors.TransposeThisAndMultiply(gradient);
        var step = axes.EigenVectors * along.MapIndexed((i, slope) => -slope / Math.Max(axes.EigenValues[i].Magnitude, 1e-9));
        for (int i = 0; i < free.Count; i++)
        {
            direction[free[i]] = step[i] * units[i];
        }

        return direction;
    }

    /// <summary>Goes no further than the nearest bound, and halves the step until the value falls enough (Armijo, 1966).</summary>
    private static Quadratic? Descend(
        Func<double[], Quadratic> function,
        Quadratic here,
        Vector<double> direction,
        double[] lower,
        double[] upper
    )
    {
        double[] bounds = [.. direction.Select((move, i) => move < 0 ? lower[i] : upper[i])];
        double[] reaches = [.. direction.Select((move, i) => move == 0 ? double.PositiveInfinity : (bounds[i] - here.Point[i]) / move)];
        double length = Math.Min(1, reaches.Min());
        double slope = here.Gradient.DotProduct(direction);
        for (int halving = 0; halving < MostHalvings; halving++)
        {
            double[] point = [.. here.Point.Select((x, i) => length >= reaches[i] ? bounds[i] : x + length * direction[i])];
            var there = function(point);
            if (there.IsFinite && there.Value <= here.Value + 1e-4 * length * slope + ValueNoise)
            {
                return there;
            }

            length /= 2;
        }

        return null;
    }
}
