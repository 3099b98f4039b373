using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Momentum.Numerics.Descriptive;

namespace Momentum.Numerics.Performance;

/// <summary>
/// Phi((SR - SR0) sqrt(n - 1) / sqrt(1 - skewness SR + (kurtosis - 1) SR^2 / 4)), where SR0 is the best Sharpe ratio
/// to be expected from as many independent trials without skill (Bailey and López de Prado, 2014).
/// </summary>
public static class DeflatedSharpe
{
    /// <summary>
    /// The deflated Sharpe ratio, a probability. With one trial it is the probabilistic Sharpe ratio against zero.
    /// Null if the returns do not vary, there is no trial, or a trial's ratio is not finite.
    /// </summary>
    /// <param name="returns">The chosen strategy's returns.</param>
    /// <param name="trialSharpes">The per-period Sharpe ratio of every strategy tried, the chosen one included.</param>
    public static double? Probability(ReadOnlySpan<double> returns, ReadOnlySpan<double> trialSharpes)
    {
        if (Ratios.Sharpe(returns) is not { } sharpe || Moments.Shape(returns) is not { } shape)
        {
            return null;
        }

        if (ExpectedMaximum(trialSharpes) is not { } hurdle)
        {
            return null;
        }

        // Uncorrected moments obey kurtosis >= 1 + skewness^2, so this variance cannot be negative.
        double variance = 1 - shape.Skewness * sharpe + (shape.Kurtosis - 1) * sharpe * sharpe / 4;
        if (variance <= RoundingNoise.At(sharpe * sharpe))
        {
            return null;
        }

        return Normal.CDF(0, 1, (sharpe - hurdle) * Math.Sqrt((returns.Length - 1) / variance));
    }

    /// <summary>SR0 = sd(trials) ((1 - g) Phi^-1(1 - 1 / N) + g Phi^-1(1 - 1 / (N e))), with Euler's constant g.</summary>
    private static double? ExpectedMaximum(ReadOnlySpan<double> trialSharpes)
    {
        if (!Samples.AreFinite(trialSharpes))
        {
            return null;
        }

        const double Euler = Constants.EulerMascheroni;
        double trials = trialSharpes.Length;
        if (trials == 1)
        {
            return 0;
        }

        double lowQuantile = Normal.InvCDF(0, 1, 1 - 1 / trials);
        double highQuantile = Normal.InvCDF(0, 1, 1 - 1 / (trials * Math.E));
        return Moments.Deviation(trialSharpes) * ((1 - Euler) * lowQuantile + Euler * highQuantile);
    }
}
