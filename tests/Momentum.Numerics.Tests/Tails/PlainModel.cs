using System.Numerics;
using MathNet.Numerics.Distributions;

namespace Momentum.Numerics.Tests.Tails;

/// <summary>The tail model as its formulas read, with no thought for speed.</summary>
internal static class PlainModel
{
    public static (double LogLikelihood, double Mean, double Variance, double[] Residuals) Garch(double[] y, double[] parameters)
    {
        var c = parameters[0];
        var a = parameters[1];
        var b = parameters[2];
        var omega = parameters[3];
        var persistence = parameters[4];
        var share = parameters[5];
        double degrees = 1 / parameters[6];
        double mean = c + a * y.Average();
        double variance = 1;
        double sum = 0;
        List<double> residuals = [];
        foreach (double value in y)
        {
            double error = value - mean;
            sum += StudentT.PDFLn(0, Math.Sqrt(variance * (degrees - 2) / degrees), degrees, error);
            residuals.Add(error / Math.Sqrt(variance));
            mean = c + a * value + b * error;
            variance = omega + persistence * (share * error * error + (1 - share) * variance);
        }

        return (sum, mean, variance, [.. residuals]);
    }

    public static Complex LogCharacteristic(double u, double a, double p, double m)
    {
        var iu = new Complex(0, u);
        if (a == 1)
        {
            return ((p - iu) * Complex.Log(1 - iu / p) + (m + iu) * Complex.Log(1 + iu / m)) / (1 / p + 1 / m);
        }

        var jumps = Complex.Pow(p - iu, a) - Math.Pow(p, a) + Complex.Pow(m + iu, a) - Math.Pow(m, a);
        return (jumps + iu * a * (Math.Pow(p, a - 1) - Math.Pow(m, a - 1))) / (a * (a - 1) * (Math.Pow(p, a - 2) + Math.Pow(m, a - 2)));
    }

    /// <summary>Fourier inversion by the midpoint rule, on a grid fine enough for every law.</summary>
    public static Func<double, double> Density(double alpha, double up, double down, double blur = 0)
    {
        const double Step = 0.02;
        var terms = Enumerable
            .Range(0, 20_000)
            .Select(k => (k + 0.5) * Step)
            .Select(u => (U: u, Phi: Complex.Exp(LogCharacteristic(u, alpha, up, down) - blur * blur * u * u / 2)))
            .TakeWhile(term => term.Phi.Magnitude > 1e-16)
            .ToArray();
        return x => Step / Math.PI * terms.Sum(term => (term.Phi * Complex.FromPolarCoordinates(1, -term.U * x)).Real);
    }

    public static double CtsLogLikelihood(double[] residuals, double[] parameters) =>
        residuals
            .Select(Density(parameters[0], Math.Exp(parameters[1]), Math.Exp(parameters[2]), blur: 0.05))
            .Sum(density => Math.Log(Math.Max(density, 1e-12)));

    /// <summary>Central differences.</summary>
    public static double[] Gradient(Func<double[], double> function, double[] point, double step)
    {
        return [.. point.Select((_, i) => (Shifted(i, step) - Shifted(i, -step)) / (2 * step))];

        double Shifted(int index, double by) => function([.. point.Select((x, i) => i == index ? x + by : x)]);
    }

    /// <summary>Daily returns with c = 0.0005, a = 0.5, b = -0.2, omega = 5e-6, persistence 0.95, share 0.1 and 6 degrees.</summary>
    public static double[] Simulate(int days, int seed)
    {
        var random = new SeededRandom(seed);
        var returns = new double[days];
        double mean = 0.001;
        double variance = 1e-4;
        for (int t = 0; t < days; t++)
        {
            double error = Math.Sqrt(variance) * random.StudentT(6);
            returns[t] = mean + error;
            mean = 0.0005 + 0.5 * returns[t] - 0.2 * error;
            variance = 5e-6 + 0.95 * (0.1 * error * error + 0.9 * variance);
        }

        return returns;
    }
}
