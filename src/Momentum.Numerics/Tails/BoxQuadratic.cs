namespace Momentum.Numerics.Tails;

/// <summary>
/// The quadratic model g'd - d'Bd / 2 of a likelihood, kept up by the BFGS formula with Powell's damping and
/// maximised inside a box by an active set (Nocedal and Wright, 2006, sections 18.3 and 16.5).
/// </summary>
internal sealed class BoxQuadratic(double[] lower, double[] upper)
{
    private readonly int size = lower.Length;
    private readonly double[] curvature = new double[lower.Length * lower.Length];
    private readonly double[] factor = new double[lower.Length * lower.Length];

    public void Reset(ReadOnlySpan<double> diagonal)
    {
        Array.Clear(curvature);
        for (int i = 0; i < size; i++)
        {
            curvature[i * size + i] = diagonal[i];
        }
    }

    /// <summary>Learns from a step and from the fall in the gradient along it, which it overwrites.</summary>
    public void Update(ReadOnlySpan<double> step, Span<double> fall)
    {
        Span<double> predicted = stackalloc double[size];
        for (int i = 0; i < size; i++)
        {
            predicted[i] = OrderedAlgebra.Dot(curvature.AsSpan(i * size, size), step);
        }

        double expected = OrderedAlgebra.Dot(step, predicted);
        double seen = OrderedAlgebra.Dot(step, fall);
        if (seen < 0.01 * expected)
        {
            double trust = 0.99 * expected / (expected - seen);
            for (int i = 0; i < size; i++)
            {
                fall[i] = trust * fall[i] + (1 - trust) * predicted[i];
            }

            seen = 0.01 * expected;
        }

        for (int i = 0; i < size; i++)
        {
            var row = curvature.AsSpan(i * size, size);
            double added = fall[i] / seen;
            double removed = predicted[i] / expected;
            for (int j = 0; j < row.Length; j++)
            {
                row[j] += added * fall[j] - removed * predicted[j];
            }
        }
    }

    /// <summary>Writes an uphill step that stays in the box. False if rounding has left the model without a maximum.</summary>
    public bool Propose(ReadOnlySpan<double> point, ReadOnlySpan<double> gradient, Span<double> step)
    {
        step.Clear();
        Span<int> free = stackalloc int[size];
        Span<double> move = stackalloc double[size];
        int count = FindFree(point, gradient, free);
        while (count > 0)
        {
            if (!NewtonMove(gradient, step, free[..count], move[..count]))
            {
                return false;
            }

            var (length, blocked) = FirstBound(point, step, free[..count], move);
            for (int j = 0; j < count; j++)
            {
                step[free[j]] += length * move[j];
            }

            if (blocked is null)
            {
                break;
            }

            count--;
            free[blocked.Value] = free[count];
        }

        return true;
    }

    /// <summary>Lists the parameters that the gradient does not press against a bound, and returns their number.</summary>
    private int FindFree(ReadOnlySpan<double> point, ReadOnlySpan<double> gradient, Span<int> free)
    {
        int count = 0;
        for (int i = 0; i < size; i++)
        {
            bool clearsLower = point[i] > lower[i] || gradient[i] > 0;
            bool clearsUpper = point[i] < upper[i] || gradient[i] < 0;
            if (clearsLower && clearsUpper)
            {
                free[count] = i;
                count++;
            }
        }

        return count;
    }

    /// <summary>Writes the move from the end of the step to the model's maximum over the free parameters, if it has one.</summary>
    private bool NewtonMove(ReadOnlySpan<double> gradient, ReadOnlySpan<double> step, ReadOnlySpan<int> free, Span<double> move)
    {
        for (int j = 0; j < free.Length; j++)
        {
            move[j] = gradient[free[j]] - OrderedAlgebra.Dot(curvature.AsSpan(free[j] * size, size), step);
            for (int k = j; k < free.Length; k++)
            {
                factor[j * free.Length + k] = curvature[free[j] * size + free[k]];
            }
        }

        return OrderedAlgebra.Solve(factor, move);
    }

    /// <summary>The share of the move that stays in the box, and the place in the free list of the parameter that stops it.</summary>
    private (double Length, int? Blocked) FirstBound(
        ReadOnlySpan<double> point,
        ReadOnlySpan<double> step,
        ReadOnlySpan<int> free,
        ReadOnlySpan<double> move
    )
    {
        double length = 1;
        int? blocked = null;
        for (int j = 0; j < free.Length; j++)
        {
            int i = free[j];
            double bound = move[j] > 0 ? upper[i] : lower[i];
            double room = bound - point[i] - step[i];
            if (Math.Abs(room) < length * Math.Abs(move[j]))
            {
                length = Math.Abs(room / move[j]);
                blocked = j;
            }
        }

        return (length, blocked);
    }
}
