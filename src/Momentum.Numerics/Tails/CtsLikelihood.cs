using System.Numerics;

namespace Momentum.Numerics.Tails;

/// <summary>
/// The likelihood of the blurred CTS density (Choi, Kim and Mitov, 2015, section 2.2), by the trapezoid rule:
/// <code>
/// f(x) = (h / pi) (1/2 + sum over k of Re[phi(kh) e^(-(0.05 kh)^2 / 2) e^(-ikhx)])        ln L = sum of ln max(f, 1e-12)
/// </code>
/// The rule's only error is to add copies of the density 2 pi / h apart, so h follows the reach of the tails.
/// The parameters are alpha and the logarithms of the two rates.
/// </summary>
internal sealed class CtsLikelihood : ILikelihood
{
    public const double Blur = 0.05;
    public const double Floor = 1e-12;

    private const int Parameters = 3;

    // The error allowed in the density, relative to its least value at any residual, and the limit set by rounding.
    private const double Accuracy = 1e-6;
    private const double Rounding = 1e-16;

    // Enough for the longest tails, whose period is under 830, out to u = 175, where the blur alone is past the rounding limit.
    private const int MostTerms = 24_000;

    private readonly FourierSums sums = new(MostTerms);
    private readonly double[] real = new double[MostTerms];
    private readonly double[] imaginary = new double[MostTerms];
    private readonly ComplexVector[] slopes = new ComplexVector[Parameters * MostTerms / Vector<double>.Count];
    private double[] points = [];
    private double[] values = [];
    private int count;
    private int padded;
    private double tolerance;

    public void Load(ReadOnlySpan<double> residuals)
    {
        count = residuals.Length;
        padded = (count + FourierSums.Group - 1) / FourierSums.Group * FourierSums.Group;
        if (points.Length < padded)
        {
            int size = Math.Max(512, 2 * padded);
            points = new double[size];
            values = new double[size];
            sums.Reserve(size);
        }

        // Every law is at the floor long before the clamp, which keeps the angles small.
        for (int j = 0; j < padded; j++)
        {
            points[j] = j < count ? Math.Clamp(residuals[j], -1e4, 1e4) : 0;
        }

        tolerance = 1e-4 * Accuracy;
    }

    public double Evaluate(ReadOnlySpan<double> parameters, Span<double> gradient)
    {
        var cumulant = new CtsCumulant(parameters[0], Elementary.Exp(parameters[1]), Elementary.Exp(parameters[2]));
        int terms;
        double used;
        do
        {
            // The least density is known only afterwards, so the last evaluation's serves as a guess.
            used = tolerance;
            terms = Densities(cumulant, out double least);
            tolerance = Math.Max(Rounding, Accuracy * least / 4);
        } while (used > 4 * tolerance);

        double logLikelihood = SumLogsAndInvert();
        WriteGradient(terms, gradient);
        return logLikelihood;
    }

    /// <summary>Sums the logarithms of the densities, and replaces each density by its logarithm's slope.</summary>
    private double SumLogsAndInvert()
    {
        Span<double> partial = stackalloc double[Lanes.Block];
        Span<double> densities = values;
        var floor = new Vector<double>(Floor);
        for (int j = 0; j < padded; j += Vector<double>.Count)
        {
            var floored = Vector.MaxNative(densities.At(j), floor);
            partial.At(j % Lanes.Block) += Elementary.Log(floored);
            var isAboveFloor = Vector.GreaterThan(floored, floor);
            densities.At(j) = Vector.ConditionalSelect(isAboveFloor, Vector<double>.One / floored, Vector<double>.Zero);
        }

        densities[count..padded].Clear();
        return Lanes.Total(partial, 0);
    }

    /// <summary>Summing over the residuals first lets one pass serve all three derivatives.</summary>
    private void WriteGradient(int terms, Span<double> gradient)
    {
        // The terms of the series have served, so their arrays take the sums.
        Span<double> cos = real;
        Span<double> sin = imaginary;
        sums.Moments(values, sine: false, cos[..terms]);
        sums.Moments(values, sine: true, sin[..terms]);

        Span<double> partial = stackalloc double[Parameters * Lanes.Block];
        int next = 0;
        for (int k = 0; k < terms; k += Vector<double>.Count)
        {
            for (int i = 0; i < Parameters; i++)
            {
                partial.At(i * Lanes.Block + k % Lanes.Block) += slopes[next].Re * cos.At(k) + slopes[next].Im * sin.At(k);
                next++;
            }
        }

        for (int i = 0; i < Parameters; i++)
        {
            gradient[i] = Lanes.Total(partial, i);
        }
    }

    /// <summary>Fills <see cref="values"/> with the densities, and returns the number of terms used.</summary>
    private int Densities(CtsCumulant cumulant, out double least)
    {
        // Chernoff's bound: less than e^(K(s) - sx) of the law lies past x. Each tail has its own s.
        double up = Math.Min(0.9 * cumulant.Up, 6);
        double down = Math.Min(0.9 * cumulant.Down, 6);
        double depth = -Elementary.Log(tolerance);
        double top = (cumulant.At(up) + depth) / up;
        double bottom = -(cumulant.At(-down) + depth) / down;
        double lowest = 0;
        double highest = 0;
        foreach (double x in points.AsSpan(0, count))
        {
            lowest = double.MinNative(x, lowest);
            highest = double.MaxNative(x, highest);
        }

        double step = 2 * Math.PI / Math.Max(top - Math.Max(lowest, bottom), Math.Min(highest, top) - bottom);
        int terms = Spectrum(cumulant, step);
        sums.Load(points.AsSpan(0, padded), step);
        sums.Series(real.AsSpan(0, terms), imaginary.AsSpan(0, terms), values);

        least = 1;
        for (int j = 0; j < count; j++)
        {
            bool isOutOfReach = points[j] < bottom || points[j] > top;
            values[j] = isOutOfReach ? 0 : values[j] + step / (2 * Math.PI);
            least = double.MinNative(values[j], least);
        }

        // The padding must add nothing to the sum of logarithms.
        values.AsSpan(count..padded).Fill(1);
        return terms;
    }

    /// <summary>Writes the terms of the series and their derivatives, until they fall below the tolerance.</summary>
    private int Spectrum(CtsCumulant cumulant, double step)
    {
        Span<double> re = real;
        Span<double> im = imaginary;
        double weight = step / Math.PI;
        int k = 0;
        int next = 0;
        do
        {
            var u = Lanes.From(k + 1) * step;
            var exponent = cumulant.At(new(Vector<double>.Zero, u), out var byAlpha, out var byUp, out var byDown);
            var term = new ComplexVector(exponent.Re - u * u * (Blur * Blur / 2), exponent.Im).Exp() * weight;
            re.At(k) = term.Re;
            im.At(k) = term.Im;
            slopes[next] = term * byAlpha;
            slopes[next + 1] = term * byUp;
            slopes[next + 2] = term * byDown;
            next += Parameters;
            k += Vector<double>.Count;
        } while (k % Lanes.Block != 0 || Math.Abs(re[k - 1]) + Math.Abs(im[k - 1]) > tolerance * weight);

        return k;
    }
}
