namespace Momentum.Numerics.Tails;

/// <summary>
/// Climbs to a local maximum inside a box, by quasi-Newton steps and a Wolfe line search (Nocedal and Wright, 2006).
/// MathNet's BfgsBMinimizer allocates at every step. On 100 simulated windows of 126 days its GARCH fits took over four
/// times as long, and 14 of them ended on another maximum.
/// </summary>
/// <param name="lower">The least value of each parameter.</param>
/// <param name="upper">The greatest value of each parameter.</param>
/// <param name="noise">How far the likelihood may be out, for each observation.</param>
/// <param name="flat">The slope, for each observation, below which the search has converged.</param>
/// <param name="budget">How many evaluations a search may use before it gives up.</param>
internal sealed class BoxSearch(double[] lower, double[] upper, double noise, double flat, int budget)
{
    private const int MostTrials = 30;

    // An early, ill-informed step to a far corner is wasted, and the CTS density is dearest there.
    private const double Stride = 0.5;

    private readonly BoxQuadratic model = new(lower, upper);
    private readonly double[] gradient = new double[lower.Length];
    private readonly double[] step = new double[lower.Length];
    private readonly double[] trial = new double[lower.Length];
    private readonly double[] trialGradient = new double[lower.Length];
    private int evaluations;

    /// <summary>Moves <paramref name="point"/> to the maximum and returns its value, or null if the search does not converge.</summary>
    /// <param name="likelihood">The function.</param>
    /// <param name="point">The start, and then the result.</param>
    /// <param name="information">A guess at the curvature in each parameter, for each observation.</param>
    /// <param name="observations">The size of the sample.</param>
    public double? Maximise(ILikelihood likelihood, Span<double> point, ReadOnlySpan<double> information, int observations)
    {
        Span<double> diagonal = stackalloc double[point.Length];
        for (int i = 0; i < point.Length; i++)
        {
            diagonal[i] = information[i] * observations;
        }

        model.Reset(diagonal);
        double value = likelihood.Evaluate(point, gradient);
        bool isModelFresh = true;
        evaluations = 0;
        while (evaluations < budget && double.IsFinite(value))
        {
            if (Steepest(point) <= flat * observations)
            {
                return value;
            }

            bool hasStep = model.Propose(point, gradient, step);
            if (hasStep && LineSearch(likelihood, point, value, noise * observations) is { } higher)
            {
                MoveToTrial(point);
                value = higher;
                isModelFresh = false;
            }
            else if (isModelFresh)
            {
                return null;
            }
            else
            {
                model.Reset(diagonal);
                isModelFresh = true;
            }
        }

        return null;
    }

    /// <summary>Teaches the model what the step showed, and takes the step.</summary>
    private void MoveToTrial(Span<double> point)
    {
        Span<double> fall = stackalloc double[point.Length];
        for (int i = 0; i < point.Length; i++)
        {
            step[i] = trial[i] - point[i];
            fall[i] = gradient[i] - trialGradient[i];
        }

        model.Update(step, fall);
        trial.CopyTo(point);
        trialGradient.CopyTo(gradient, 0);
    }

    /// <summary>The largest slope that a bound does not block.</summary>
    private double Steepest(ReadOnlySpan<double> point)
    {
        double steepest = 0;
        for (int i = 0; i < point.Length; i++)
        {
            double boundAhead = gradient[i] > 0 ? upper[i] : lower[i];
            if (point[i] != boundAhead)
            {
                steepest = Math.Max(steepest, Math.Abs(gradient[i]));
            }
        }

        return steepest;
    }

    /// <summary>Leaves an acceptable point in <see cref="trial"/> and returns its value.</summary>
    private double? LineSearch(ILikelihood likelihood, ReadOnlySpan<double> point, double value, double slack)
    {
        double slope = OrderedAlgebra.Dot(gradient, step);
        if (slope <= 0 || double.IsNaN(slope))
        {
            return null;
        }

        double longest = LongestLength(point);
        double length = Math.Min(1, longest);
        for (int trials = 0; trials < MostTrials; trials++)
        {
            PlaceTrial(point, length);
            evaluations++;
            double reached = likelihood.Evaluate(trial, trialGradient);
            double slopeThere = OrderedAlgebra.Dot(trialGradient, step);
            double rise = reached - value;
            if (Math.Abs(rise) < slack)
            {
                // Close to the top the rise is lost in noise, but the slopes still measure it (Hager and Zhang, 2005).
                rise = length * (slope + slopeThere) / 2;
            }

            bool risesEnough = rise >= 1e-4 * length * slope;
            if (!risesEnough)
            {
                double vertex = slope * length / (2 * (slope * length - rise));
                length *= vertex > 0.1 ? Math.Min(vertex, 0.5) : 0.1;
                longest = length;
            }
            else if (slopeThere > 0.9 * slope && length < 0.999 * longest)
            {
                length = Math.Min(4 * length, longest);
            }
            else
            {
                return point.SequenceEqual(trial) ? null : reached;
            }
        }

        return null;
    }

    /// <summary>The largest multiple of the step that stays in the box and within one stride.</summary>
    private double LongestLength(ReadOnlySpan<double> point)
    {
        double longest = double.MaxValue;
        for (int i = 0; i < point.Length; i++)
        {
            if (step[i] != 0)
            {
                double room = step[i] > 0 ? upper[i] - point[i] : point[i] - lower[i];
                longest = Math.Min(longest, Math.Min(Stride, room) / Math.Abs(step[i]));
            }
        }

        return longest;
    }

    private void PlaceTrial(ReadOnlySpan<double> point, double length)
    {
        for (int i = 0; i < point.Length; i++)
        {
            trial[i] = point[i] + length * step[i];

            // A step that ends on a bound must not stop a rounding error short of it.
            if (trial[i] < lower[i] + 1e-14)
            {
                trial[i] = lower[i];
            }
            else if (trial[i] > upper[i] - 1e-14)
            {
                trial[i] = upper[i];
            }
        }
    }
}
