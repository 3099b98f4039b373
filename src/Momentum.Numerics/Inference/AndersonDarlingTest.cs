using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Momentum.Numerics.Inference;

/// <summary>
/// A^2 = -n - sum (2i - 1) (ln Phi(z[i]) + ln Phi(-z[n + 1 - i])) / n over sorted scores (Anderson and Darling, 1954).
/// </summary>
internal static class AndersonDarlingTest
{
    public static TestResult Of(double[] scores)
    {
        double n = scores.Length;
        double sum = 0;
        for (int i = 0; i < scores.Length; i++)
        {
            sum += (2 * i + 1) * (LogCdf(scores[i]) + LogCdf(-scores[^(i + 1)]));
        }

        double statistic = -n - sum / n;
        return new(statistic, PValue(statistic * (1 + 0.75 / n + 2.25 / (n * n))));
    }

    /// <summary>D'Agostino and Stephens (1986). The last curve turns back up far out, so it stops at 13, near 5e-31.</summary>
    private static double PValue(double adjusted) =>
        adjusted switch
        {
            < 0.2 => 1 - Math.Exp(Polynomial.Evaluate(adjusted, -13.436, 101.14, -223.73)),
            < 0.34 => 1 - Math.Exp(Polynomial.Evaluate(adjusted, -8.318, 42.796, -59.938)),
            < 0.6 => Math.Exp(Polynomial.Evaluate(adjusted, 0.9177, -4.279, -1.38)),
            <= 13 => Math.Exp(Polynomial.Evaluate(adjusted, 1.2937, -5.709, 0.0186)),
            _ => 0,
        };

    // One crash in a long series can lie where Phi underflows; there the series for Mills' ratio takes over.
    private static double LogCdf(double z)
    {
        if (z > -30)
        {
            return Math.Log(Normal.CDF(0, 1, z));
        }

        double millsRatio = Polynomial.Evaluate(1 / (z * z), 1, -1, 3, -15, 105) / -z;
        return Normal.PDFLn(0, 1, z) + Math.Log(millsRatio);
    }
}
