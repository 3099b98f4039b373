using Momentum.Numerics;

namespace Momentum.Engine.Synthetic;

/// <summary>A GJR-GARCH(1,1) with Student-t shocks and an average variance of one: clustered, fat-tailed noise.</summary>
internal sealed class Shocks(SeededRandom random)
{
    private const double Alpha = 0.04,
        Gamma = 0.13,
        Beta = 0.885,
        Degrees = 6;

    private double variance = 1;

    public double Volatility => Math.Sqrt(variance);

    public double Next()
    {
        double shock = Volatility * random.StudentT(Degrees);
        variance = Math.Min(25, 1 - Alpha - (Gamma / 2) - Beta + ((Alpha + (shock < 0 ? Gamma : 0)) * shock * shock) + (Beta * variance));
        return shock;
    }
}

/// <summary>
/// The daily factor returns of one country. About seven tenths of the way through comes a bear market, and then a
/// rebound in which past losers soar: a momentum crash, as in 2009.
/// </summary>
internal sealed class Economy(MarketSettings settings, string country)
{
    public const int Market = 0,
        Size = 1,
        Value = 2,
        Profit = 3,
        Investment = 4,
        Winners = 5;

    private const int BearMonths = 15,
        ReboundMonths = 3;

    public static readonly string[] Factors = ["Mkt-RF", "SMB", "HML", "RMW", "CMA", "Mom"];

    /// <summary>Monthly mean and deviation of each factor, for a loading of one.</summary>
    private static readonly (double Mean, double Deviation)[] Moments =
    [
        (0.008, 0.04),
        (0.0005, 0.012),
        (0.002, 0.012),
        (0.0015, 0.01),
        (0.0012, 0.009),
        (0, 0.012),
    ];

    private readonly Shocks[] shocks = [.. Factors.Select(factor => new Shocks(new SeededRandom(settings.Seed, $"{country} {factor}")))];
    private readonly YearMonth rebound = settings.Months.From + (settings.Months.Count * 3 / 4) - 1;

    public double[] Returns { get; } = new double[Factors.Length];

    /// <summary>Stocks' own risk rises with the market's.</summary>
    public double Stress { get; private set; } = 1;

    /// <param name="month">The month of the day.</param>
    /// <param name="world">The day's shock that all countries share.</param>
    /// <param name="worldVolatility">Its volatility.</param>
    public void NextDay(YearMonth month, double world, double worldVolatility)
    {
        // A trending market and lasting premiums are themselves a source of momentum, so they go when none is planted.
        bool isPlanted = settings.Momentum > 0;
        bool isBear = isPlanted && month < rebound && month >= rebound - BearMonths,
            isRebound = isPlanted && month >= rebound && month < rebound + ReboundMonths;
        Stress = (0.6 + (0.4 * worldVolatility)) * (isBear || isRebound ? 1.3 : 1);
        for (int factor = 0; factor < Returns.Length; factor++)
        {
            var (mean, deviation) = Moments[factor];
            double shock = factor == Market ? (0.8 * world) + (0.6 * shocks[factor].Next()) : shocks[factor].Next();
            (mean, deviation) = factor switch
            {
                Market when isBear || isRebound => (isBear ? -0.04 : 0.09, 1.7 * deviation),
                Winners => (isRebound ? -0.055 * settings.Momentum : 0, deviation * (isBear || isRebound ? 2.2 : 1)),
                _ => (factor == Market || isPlanted ? mean : 0, deviation),
            };
            Returns[factor] = (mean / 21) + (deviation / Math.Sqrt(21) * shock);
        }
    }
}
