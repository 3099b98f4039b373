using System.Numerics;

namespace Momentum.Numerics.Tails;

/// <summary>
/// The part of a CTS law that lies above its drift, by Laplace inversion:
/// <code>
/// (1 / 2 pi i) integral of e^(K(s) - sx) / s^j ds  =  density, P(X > x), E[(X - x)+]   for j = 0, 1, 2
/// </code>
/// The path is a hyperbola that opens to the right, after Boyarchenko and Levendorskii (2019). On it the integrand
/// dies doubly exponentially, even for the spiked laws whose characteristic function hardly decays.
/// </summary>
internal sealed class CtsContour
{
    /// <summary>The closest approach to the drift. A spike narrower than this is treated as spread across it.</summary>
    public const double Resolution = 1e-9;

    private const int MostNodes = 1536;
    private const double Negligible = 1e-16;

    // Nodes are stored in blocks of eight: the real parts of s, the imaginary parts, and the same for the weights.
    private const int PointRe = 0;
    private const int PointIm = Lanes.Block;
    private const int WeightRe = 2 * Lanes.Block;
    private const int WeightIm = 3 * Lanes.Block;
    private const int LastLane = Lanes.Block - 1;

    private readonly double drift;
    private readonly double[] nodes;

    public CtsContour(CtsCumulant cumulant, double drift)
    {
        this.drift = drift;

        // Below the mean, e^(-sx) grows along the path until the law's decay takes over; a narrower cone limits that.
        double below = Math.Max(0, -drift);
        double sinCone = 2 / Math.Sqrt(below * below + 8);
        double cone = Elementary.Atan2(new(sinCone), new(Math.Sqrt(1 - sinCone * sinCone)))[0];
        var (sin, cos) = Elementary.SinCos(new(cone / 2));

        // Every hyperbola in the cone passes between the pole at zero and the branch point at the rate, so the
        // trapezoid rule on the middle one errs by about e^(-pi cone / step).
        double gap = Math.Min(cumulant.Up, 2 / (2 + below));
        double scale = 0.8 * gap / sinCone;
        double step = cone / 11;

        Span<double> found = stackalloc double[4 * MostNodes];
        int count = 0;
        bool needsMore = true;
        while (needsMore)
        {
            var block = found.Slice(4 * count, 4 * Lanes.Block);
            for (int lane = 0; lane < Lanes.Block; lane += Vector<double>.Count)
            {
                var rising = Elementary.Exp((Lanes.From(count + lane) + new Vector<double>(0.5)) * step);
                Vector<double> cosh = (rising + Vector<double>.One / rising) * (scale / 2);
                Vector<double> sinh = rising * scale - cosh;
                var s = new ComplexVector(sin * cosh, cos * sinh) + 0.1 * gap;
                var weight = (cumulant.At(s) - s * drift).Exp() * new ComplexVector(sin * sinh, cos * cosh) * (step / Math.PI);
                block.At(PointRe + lane) = s.Re;
                block.At(PointIm + lane) = s.Im;
                block.At(WeightRe + lane) = weight.Re;
                block.At(WeightIm + lane) = weight.Im;
            }

            count += Lanes.Block;
            double lastWeight = Math.Abs(block[WeightRe + LastLane]) + Math.Abs(block[WeightIm + LastLane]);
            needsMore = lastWeight > Negligible && block[PointRe + LastLane] * Resolution < 60;
        }

        nodes = found[..(4 * count)].ToArray();
        Edge = At(Resolution);
    }

    /// <summary>The values at the closest approach.</summary>
    public Point Edge { get; }

    /// <summary>The values at a distance above the drift of at least <see cref="Resolution"/>.</summary>
    public Point At(double distance)
    {
        Span<double> densities = stackalloc double[Lanes.Block];
        Span<double> probabilities = stackalloc double[Lanes.Block];
        Span<double> excesses = stackalloc double[Lanes.Block];
        Span<double> squaredTerms = stackalloc double[Lanes.Block];
        for (int first = 0; first < nodes.Length; first += 4 * Lanes.Block)
        {
            var block = nodes.AsSpan(first, 4 * Lanes.Block);
            for (int lane = 0; lane < Lanes.Block; lane += Vector<double>.Count)
            {
                var s = new ComplexVector(block.At(PointRe + lane), block.At(PointIm + lane));
                var inverse = s.Reciprocal();
                var term = (s * -distance).Exp() * new ComplexVector(block.At(WeightRe + lane), block.At(WeightIm + lane));
                var integrated = term * inverse;
                densities.At(lane) += term.Im;
                probabilities.At(lane) += integrated.Im;
                excesses.At(lane) += (integrated * inverse).Im;
                squaredTerms.At(lane) = term.SquaredModulus();
            }

            if (squaredTerms[LastLane] < Negligible * Negligible)
            {
                break;
            }
        }

        double density = Math.Max(0, Lanes.Total(densities, 0));
        double above = Math.Clamp(Lanes.Total(probabilities, 0), 0, 1);
        return new Point(drift + distance, density, above, Lanes.Total(excesses, 0));
    }

    /// <summary>The point with probability <paramref name="tail"/> above it, or the edge if less than that lies on this side.</summary>
    public Point Solve(double tail)
    {
        if (tail >= Edge.Above)
        {
            return Edge;
        }

        // Cantelli's inequality bounds the quantile of any law with unit variance.
        double low = Resolution;
        double high = Math.Sqrt(1 / tail - 1) - drift + 1;
        double distance = Math.Min(high, 0.7 * Elementary.Log(Edge.Above / tail) + Resolution);
        for (int i = 0; ; i++)
        {
            var point = At(distance);
            if (point.Above > tail)
            {
                low = distance;
            }
            else
            {
                high = distance;
            }

            bool isClose = Math.Abs(point.Above - tail) < 1e-10 * Math.Min(tail, 1 - tail);
            if (isClose || high - low < 1e-12 * (1 + low))
            {
                return point;
            }

            // The tails are nearly exponential, so Newton's method works on the logarithm. Bisection guarantees an end.
            double newton = distance + Elementary.Log(point.Above / tail) * point.Above / point.Density;
            bool trustsNewton = point.Above > 1e-3 * tail && i < 20 && newton > low && newton < high;
            distance = trustsNewton ? newton : Math.Sqrt(low * high);
        }
    }

    /// <summary>The density at X, the probability above it, and the expected excess over it.</summary>
    public readonly record struct Point(double X, double Density, double Above, double Excess);
}
