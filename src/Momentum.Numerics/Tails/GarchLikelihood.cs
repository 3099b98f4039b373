namespace Momentum.Numerics.Tails;

/// <summary>
/// The likelihood of ARMA(1,1)-GARCH(1,1) with unit-variance Student-t errors (Bollerslev, 1986 and 1987):
/// <code>
/// e[t] = y[t] - c - a y[t-1] - b e[t-1]        v[t+1] = omega + persistence (share e[t]^2 + (1 - share) v[t])
/// ln L = sum of  ln G((n+1)/2) - ln G(n/2) - ln(pi (n-2) v) / 2 - (n+1)/2 ln(1 + e^2 / ((n-2) v))
/// </code>
/// The parameters are c, a, b, omega, persistence, share and 1/n. The recursions start from the mean, a zero error
/// and a variance of one.
/// </summary>
internal sealed class GarchLikelihood : ILikelihood
{
    private const double Ln2 = 0.6931471805599453;

    // The mean comes first, as the return before the sample; errors and variances are indexed alike.
    private double[] scaled = [];
    private double[] errors = [];
    private double[] variances = [];
    private int days;

    /// <summary>The variances at the last parameters evaluated; the next day's comes last.</summary>
    public ReadOnlySpan<double> Variances => variances.AsSpan(1, days + 1);

    /// <summary>The errors at the last parameters evaluated.</summary>
    public ReadOnlySpan<double> Errors => errors.AsSpan(1, days);

    public void Load(ReadOnlySpan<double> returns, double mean, double deviation)
    {
        days = returns.Length;
        if (scaled.Length < days + 2)
        {
            int size = Math.Max(512, 2 * days);
            scaled = new double[size];
            errors = new double[size];
            variances = new double[size];
        }

        scaled[0] = mean / deviation;
        for (int t = 0; t < days; t++)
        {
            scaled[t + 1] = returns[t] / deviation;
        }
    }

    public double Evaluate(ReadOnlySpan<double> parameters, Span<double> gradient)
    {
        double persistence = parameters[4];
        double share = parameters[5];
        double degrees = 1 / parameters[6];
        double k = degrees - 2;
        double arch = persistence * share;
        double garch = persistence * (1 - share);
        double b = parameters[2];
        var (logVariances, logSpreads) = Filter(parameters[0], parameters[1], b, parameters[3], arch, garch, k);

        // One backward pass carries the derivatives by each day's error and variance, and so gives the whole gradient.
        Span<double> y = scaled.AsSpan(0, days + 1);
        Span<double> e = errors.AsSpan(0, y.Length);
        Span<double> v = variances.AsSpan(0, y.Length);
        double byError = 0;
        double byVariance = 0;
        double byC = 0;
        double byA = 0;
        double byB = 0;
        double byOmega = 0;
        double byArch = 0;
        double byGarch = 0;
        double byK = 0;
        double power = (degrees + 1) / 2;
        for (int t = y.Length - 1; t > 0; t--)
        {
            double error = e[t];
            double variance = v[t];
            double square = error * error;
            double weight = power / (k * variance + square);
            byOmega += byVariance;
            byArch += byVariance * square;
            byGarch += byVariance * variance;
            byK += weight * variance;
            byError = 2 * error * (arch * byVariance - weight) - b * byError;
            byVariance = (weight * square - 0.5) / variance + garch * byVariance;
            byC -= byError;
            byA -= byError * y[t - 1];
            byB -= byError * e[t - 1];
        }

        var (logGammas, byHalfDegrees) = LogGammaRatio(degrees / 2);
        double logKernels = logSpreads - logVariances - days * Elementary.Log(k);
        double byDegrees = days * (byHalfDegrees + degrees / k) / 2 - logKernels / 2 - byK;
        gradient[0] = byC;
        gradient[1] = byA;
        gradient[2] = byB;
        gradient[3] = byOmega;
        gradient[4] = share * byArch + (1 - share) * byGarch;
        gradient[5] = persistence * (byArch - byGarch);
        gradient[6] = -degrees * degrees * byDegrees;
        return days * (logGammas - Elementary.Log(Math.PI * k) / 2) - logVariances / 2 - power * logKernels;
    }

    /// <summary>ln G(x + 1/2) - ln G(x) and its derivative, by Stirling's series after twelve steps of the recurrence.</summary>
    private static (double Value, double Slope) LogGammaRatio(double x)
    {
        double ratio = 1;
        double slope = 0;
        for (int i = 0; i < 12; i++)
        {
            ratio *= x / (x + 0.5);
            slope += 0.5 / (x * (x + 0.5));
            x++;
        }

        double r = 1 / x;
        double r2 = r * r;
        double valueSeries = 1.0 / 8 - r2 * (1.0 / 192 - r2 * (1.0 / 640 - r2 * (17.0 / 14336 - r2 * (31.0 / 18432))));
        double slopeSeries = 1.0 / 8 - r2 * (3.0 / 192 - r2 * (5.0 / 640 - r2 * (119.0 / 14336 - r2 * (279.0 / 18432))));
        return (Elementary.Log(ratio * Math.Sqrt(x)) - r * valueSeries, slope + r / 2 + r2 * slopeSeries);
    }

    /// <summary>Moves the binary exponent of a running product into a count, so that the product cannot overflow.</summary>
    private static double Normalise(double product, ref long exponent)
    {
        long bits = BitConverter.DoubleToInt64Bits(product);
        long power = (bits >> 52) - 1023;
        exponent += power;
        return BitConverter.Int64BitsToDouble(bits - (power << 52));
    }

    /// <summary>Runs the recursions, and sums ln v and ln(k v + e^2) as the logarithms of two products.</summary>
    private (double LogVariances, double LogSpreads) Filter(double c, double a, double b, double omega, double arch, double garch, double k)
    {
        Span<double> y = scaled.AsSpan(0, days + 1);
        Span<double> e = errors.AsSpan(0, y.Length);
        Span<double> v = variances.AsSpan(0, y.Length);
        double error = 0;
        double variance = 1;
        double varianceProduct = 1;
        double spreadProduct = 1;
        long varianceExponent = 0;
        long spreadExponent = 0;
        for (int t = 1; t < y.Length; t++)
        {
            error = y[t] - c - a * y[t - 1] - b * error;
            e[t] = error;
            v[t] = variance;
            varianceProduct *= variance;
            spreadProduct *= k * variance + error * error;
            variance = omega + arch * (error * error) + garch * variance;
            if (t % 8 == 0)
            {
                varianceProduct = Normalise(varianceProduct, ref varianceExponent);
                spreadProduct = Normalise(spreadProduct, ref spreadExponent);
            }
        }

        variances[days + 1] = variance;
        return (Elementary.Log(varianceProduct) + Ln2 * varianceExponent, Elementary.Log(spreadProduct) + Ln2 * spreadExponent);
    }
}
