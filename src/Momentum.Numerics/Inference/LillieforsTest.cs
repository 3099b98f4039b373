using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Momentum.Numerics.Inference;

/// <summary>D = max |F(z) - Phi(z)|, where F is the distribution function of the sorted scores (Lilliefors, 1967).</summary>
internal static class LillieforsTest
{
    private const double TailLimit = 0.1;

    public static TestResult Of(double[] scores)
    {
        double n = scores.Length;
        double gap = 0;
        for (int i = 0; i < scores.Length; i++)
        {
            double normal = Normal.CDF(0, 1, scores[i]);
            gap = Math.Max(gap, Math.Max((i + 1) / n - normal, normal - i / n));
        }

        // The two approximations do not quite meet, and a smaller gap must never get a smaller p-value.
        double tail = Tail(gap, n);
        return new(gap, tail <= TailLimit ? tail : Math.Clamp(Body(gap, n), TailLimit, 1));
    }

    /// <summary>Dallal and Wilkinson (1986), valid up to 0.1. A longer sample is mapped onto one of 100.</summary>
    private static double Tail(double gap, double n)
    {
        double size = Math.Min(n, 100);
        double scaled = gap * Math.Pow(n / size, 0.49) * Math.Sqrt(size + 2.78019);
        return Math.Exp(Polynomial.Evaluate(scaled, -0.122119, 2.99587, -7.01256) + 0.974598 / Math.Sqrt(size) + 1.67997 / size);
    }

    /// <summary>The modified statistic of Stephens (1974), on the curves that R's nortest package fits to its law.</summary>
    private static double Body(double gap, double n)
    {
        double modified = gap * (Math.Sqrt(n) - 0.01 + 0.85 / Math.Sqrt(n));
        return modified switch
        {
            <= 0.302 => 1,
            <= 0.5 => Polynomial.Evaluate(modified, 2.76773, -19.828315, 80.709644, -138.55152, 81.218052),
            <= 0.9 => Polynomial.Evaluate(modified, -4.901232, 40.662806, -97.490286, 94.029866, -32.355711),
            _ => TailLimit,
        };
    }
}
