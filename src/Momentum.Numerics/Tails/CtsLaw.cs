using System.Numerics.Tensors;

namespace Momentum.Numerics.Tails;

/// <summary>
/// The classical tempered stable law with mean zero and variance one (Choi, Kim and Mitov, 2015, equation 8). With
/// a = alpha, p = lambdaUp and m = lambdaDown:
/// <code>
/// ln phi(u) = [(p-iu)^a - p^a + (m+iu)^a - m^a + iu a (p^(a-1) - m^(a-1))] / [a (a-1) (p^(a-2) + m^(a-2))]
/// </code>
/// Instances are safe to share between threads.
/// </summary>
/// <param name="alpha">The tail index, from 0.05 to 1.95.</param>
/// <param name="lambdaUp">The decay rate of the upper tail, from 0.1 to 20.</param>
/// <param name="lambdaDown">The decay rate of the lower tail, from 0.1 to 20.</param>
public sealed class CtsLaw(double alpha, double lambdaUp, double lambdaDown)
{
    internal const double LeastAlpha = 0.05;
    internal const double MostAlpha = 1.95;
    internal const double LeastRate = 0.1;
    internal const double MostRate = 20;

    // The inversion's error is absolute, so it would swamp a much smaller probability.
    private const double LeastTail = 1e-8;

    /// <summary>The tail index.</summary>
    public double Alpha { get; } = Within(alpha, LeastAlpha, MostAlpha, nameof(alpha));

    /// <summary>The decay rate of the upper tail.</summary>
    public double LambdaUp { get; } = Within(lambdaUp, LeastRate, MostRate, nameof(lambdaUp));

    /// <summary>The decay rate of the lower tail.</summary>
    public double LambdaDown { get; } = Within(lambdaDown, LeastRate, MostRate, nameof(lambdaDown));

    /// <summary>(2-a) (p^(a-3) - m^(a-3)) / (p^(a-2) + m^(a-2)).</summary>
    public double Skewness => (2 - Alpha) * (Cumulant.UpShare / LambdaUp - Cumulant.DownShare / LambdaDown);

    /// <summary>(2-a) (3-a) (p^(a-4) + m^(a-4)) / (p^(a-2) + m^(a-2)).</summary>
    public double ExcessKurtosis =>
        (2 - Alpha) * (3 - Alpha) * (Cumulant.UpShare / (LambdaUp * LambdaUp) + Cumulant.DownShare / (LambdaDown * LambdaDown));

    private CtsCumulant Cumulant => new(Alpha, LambdaUp, LambdaDown);

    private double Drift { get; } = new CtsCumulant(alpha, lambdaUp, lambdaDown).Drift;

    private CtsContour Upper => field ??= new(Cumulant, Drift);

    // The lower side of this law is the upper side of its mirror image.
    private CtsContour Lower => field ??= new(new(Alpha, LambdaDown, LambdaUp), -Drift);

    /// <summary>
    /// The law of greatest likelihood. For small alpha and small rates the density is a spike with no useful maximum,
    /// so the fit, and only the fit, blurs it with a Gaussian of deviation 0.05 and floors it at 1e-12.
    /// </summary>
    /// <exception cref="ArgumentException">There are no residuals, or one is not finite.</exception>
    /// <exception cref="ArithmeticException">The search did not converge. <see cref="TailFitter"/> gives a status instead.</exception>
    public static CtsFit Fit(ReadOnlySpan<double> residuals)
    {
        if (residuals.IsEmpty || !TensorPrimitives.IsFiniteAll(residuals))
        {
            throw new ArgumentException("A fit needs at least one residual, and all must be finite.", nameof(residuals));
        }

        if (new CtsFitter().Fit(residuals) is not { } fit)
        {
            throw new ArithmeticException($"The CTS fit to {residuals.Length} residuals did not converge.");
        }

        return new CtsFit(new CtsLaw(fit.Alpha, fit.Up, fit.Down), fit.LogLikelihood);
    }

    /// <summary>The density at <paramref name="x"/>.</summary>
    public double Density(double x)
    {
        double distance = Distance(x);
        var side = distance < 0 ? Lower : Upper;
        return side.At(Math.Max(Math.Abs(distance), CtsContour.Resolution)).Density;
    }

    /// <summary>The probability of a value at or below <paramref name="x"/>.</summary>
    public double Distribution(double x)
    {
        double distance = Distance(x);
        if (distance >= CtsContour.Resolution)
        {
            return 1 - Upper.At(distance).Above;
        }

        if (distance <= -CtsContour.Resolution)
        {
            return Lower.At(-distance).Above;
        }

        // What lies between the two sides' edges is spread evenly across the gap.
        double between = 1 - Upper.Edge.Above - Lower.Edge.Above;
        return Lower.Edge.Above + between * (1 + distance / CtsContour.Resolution) / 2;
    }

    /// <summary>The value with probability <paramref name="p"/> below it, for p at least 1e-8 from zero and from one.</summary>
    public double Quantile(double p)
    {
        Within(p, LeastTail, 1 - LeastTail, nameof(p));
        return p < Lower.Edge.Above ? -Lower.Solve(p).X : Upper.Solve(1 - p).X;
    }

    /// <summary>Minus the quantile at <paramref name="tail"/>.</summary>
    public double ValueAtRisk(double tail) => -Quantile(tail);

    /// <summary>Minus the mean of the worst <paramref name="tail"/> of the law, for a tail from 1e-8 to 1.</summary>
    public double ExpectedLoss(double tail) => TailMean(Lower, Upper, tail);

    /// <summary>The mean of the best <paramref name="tail"/> of the law, for a tail from 1e-8 to 1.</summary>
    public double ExpectedGain(double tail) => TailMean(Upper, Lower, tail);

    /// <summary><see cref="ExpectedLoss"/> and <see cref="ExpectedGain"/> for each tail, from one inversion.</summary>
    public void TailMeans(ReadOnlySpan<double> tails, Span<double> losses, Span<double> gains)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(losses.Length, tails.Length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(gains.Length, tails.Length);
        for (int i = 0; i < tails.Length; i++)
        {
            losses[i] = ExpectedLoss(tails[i]);
            gains[i] = ExpectedGain(tails[i]);
        }
    }

    // q + E[(X - q)+] / tail is least at the quantile (Rockafellar and Uryasev, 2002), so an error in q barely counts.
    private static double TailMean(CtsContour near, CtsContour far, double tail)
    {
        Within(tail, LeastTail, 1, nameof(tail));
        if (tail == 1)
        {
            return 0;
        }

        // The mean is zero, so a tail that reaches past the drift balances the rest of the law.
        bool isNear = tail <= near.Edge.Above;
        var side = isNear ? near : far;
        double mass = isNear ? tail : 1 - tail;
        var quantile = side.Solve(mass);
        return (mass * quantile.X + quantile.Excess) / tail;
    }

    private static double Within(double value, double least, double most, string name)
    {
        if (double.IsNaN(value) || value < least || value > most)
        {
            throw new ArgumentOutOfRangeException(name, value, $"Must lie between {least} and {most}.");
        }

        return value;
    }

    // Nothing measurable lies past the clamp, which keeps infinities out of the arithmetic.
    private double Distance(double x) =>
        Math.Clamp(Within(x, double.NegativeInfinity, double.PositiveInfinity, nameof(x)) - Drift, -1e4, 1e4);
}
