using Momentum.Numerics;

namespace Momentum.Engine.Synthetic;

/// <summary>
/// The daily factor returns of one country. About seven tenths of the way through comes a bear market, and then a
/// rebound in which past losers soar: a momentum crash, as in 2009.
/// </summary>
internal sealed class Economy(MarketSettings settings, string country)
{
    public const int Market = 0;
    public const int Size = 1;
    public const int Value = 2;
    public const int Profit = 3;
    public const int Investment = 4;
    public const int Winners = 5;

    private const int BearMonths = 15;
    private const int ReboundMonths = 3;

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

    private enum Regime
    {
        Calm,
        Bear,
        Rebound,
    }

    public double[] Returns { get; } = new double[Factors.Length];

    /// <summary>Stocks' own risk rises with the market's.</summary>
    public double Stress { get; private set; } = 1;

    /// <summary>A trending market and lasting premiums are themselves a source of momentum, so they go when none is planted.</summary>
    private bool IsPlanted => settings.Momentum > 0;

    /// <param name="month">The month of the day.</param>
    /// <param name="world">The day's shock that all countries share.</param>
    /// <param name="worldVolatility">Its volatility.</param>
    public void NextDay(YearMonth month, double world, double worldVolatility)
    {
        var regime = RegimeOf(month);
        Stress = 0.6 + (0.4 * worldVolatility);
        if (regime != Regime.Calm)
        {
            Stress *= 1.3;
        }

        for (int factor = 0; factor < Returns.Length; factor++)
        {
            double shock = shocks[factor].Next();
            if (factor == Market)
            {
                shock = (0.8 * world) + (0.6 * shock);
            }

            Returns[factor] = (MonthlyMean(factor, regime) / 21) + (MonthlyDeviation(factor, regime) / Math.Sqrt(21) * shock);
        }
    }

    private static double MonthlyDeviation(int factor, Regime regime)
    {
        double usual = Moments[factor].Deviation;
        return factor switch
        {
            Market when regime != Regime.Calm => 1.7 * usual,
            Winners when regime != Regime.Calm => 2.2 * usual,
            _ => usual,
        };
    }

    private double MonthlyMean(int factor, Regime regime) =>
        factor switch
        {
            Market when regime == Regime.Bear => -0.04,
            Market when regime == Regime.Rebound => 0.09,
            Winners when regime == Regime.Rebound => -0.055 * settings.Momentum,
            not Market when !IsPlanted => 0,
            _ => Moments[factor].Mean,
        };

    private Regime RegimeOf(YearMonth month)
    {
        if (!IsPlanted || month < rebound - BearMonths || month >= rebound + ReboundMonths)
        {
            return Regime.Calm;
        }

        return month < rebound ? Regime.Bear : Regime.Rebound;
    }
}
