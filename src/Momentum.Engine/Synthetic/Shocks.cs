using Momentum.Numerics;

namespace Momentum.Engine.Synthetic;

/// <summary>A GJR-GARCH(1,1) with Student-t shocks and an average variance of one: clustered, fat-tailed noise.</summary>
internal sealed class Shocks(SeededRandom random)
{
    private const double Alpha = 0.04;
    private const double Gamma = 0.13;
    private const double Beta = 0.885;
    private const double Omega = 1 - Alpha - (Gamma / 2) - Beta;
    private const double Degrees = 6;
    private const double MostVariance = 25;

    private double variance = 1;

    public double Volatility => Math.Sqrt(variance);

    public double Next()
    {
        double shock = Volatility * random.StudentT(Degrees);
        double reaction = shock < 0 ? Alpha + Gamma : Alpha;
        variance = Math.Min(MostVariance, Omega + (reaction * shock * shock) + (Beta * variance));
        return shock;
    }
}
