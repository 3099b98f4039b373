using Momentum.Numerics;

namespace Momentum.Engine.Synthetic;

/// <summary>
/// One simulated asset. Momentum is planted as a slowly fading expected return of its own, which past returns
/// partly reveal; nothing in a return depends on the future.
/// </summary>
internal sealed class Stock
{
    private const double Persistence = 0.92;
    private const double DriftDeviation = 0.012;
    private const double SizePull = 0.03;

    private readonly SeededRandom random;
    private readonly double momentum;
    private readonly double risk;
    private readonly Queue<double> past = [];
    private double drift;
    private double monthStart;
    private double usualSize;

    /// <param name="settings">The market.</param>
    /// <param name="name">Its name, which also picks its random draws.</param>
    /// <param name="scale">Its risk beside a typical stock's; currencies and indices are calmer.</param>
    public Stock(MarketSettings settings, string name, double scale = 1)
    {
        Name = name;
        random = new SeededRandom(settings.Seed, name);
        momentum = settings.Momentum * scale;
        MarketValue = Math.Exp(6 + (1.1 * random.Normal()));
        Price = Math.Exp(3 + (0.6 * random.Normal()));
        AdjustedPrice = Price;
        monthStart = Price;
        drift = DriftDeviation * random.Normal();
        usualSize = MarketValue;
        risk = scale * 0.08 * Math.Exp(0.25 * random.Normal()) / Math.Sqrt(21);
        Loadings =
        [
            scale * (1 + (0.25 * random.Normal())),
            0,
            scale * random.Normal(),
            scale * random.Normal(),
            scale * random.Normal(),
            0,
        ];
    }

    public string Name { get; }

    public double Price { get; private set; }

    public double AdjustedPrice { get; private set; }

    public double MarketValue { get; private set; }

    /// <summary>On the factors of <see cref="Economy"/>.</summary>
    public double[] Loadings { get; }

    /// <summary>The log return of the last year but its last month.</summary>
    public double PastReturn => past.Take(11).Sum();

    public double Uniform() => random.Uniform();

    public double NextDay(Economy economy, double riskFree)
    {
        double ret = riskFree + (momentum * drift / 21) + (risk * economy.Stress * random.StudentT(5));
        for (int factor = 0; factor < Loadings.Length; factor++)
        {
            ret += Loadings[factor] * economy.Returns[factor];
        }

        double growth = Math.Max(1 + ret, 0.2);
        int split = Price > 240 ? 4 : 1;
        Price = Price * growth / split;
        AdjustedPrice *= growth;
        MarketValue *= growth;
        return growth - 1;
    }

    public void EndMonth()
    {
        past.Enqueue(Math.Log(AdjustedPrice / monthStart));
        monthStart = AdjustedPrice;

        // Issues and buybacks pull a firm back to its usual size; without them one stock would soon be the whole market.
        usualSize *= 1.005;
        MarketValue *= Math.Pow(usualSize / MarketValue, SizePull);
        drift = (Persistence * drift) + (Math.Sqrt(1 - (Persistence * Persistence)) * DriftDeviation * random.Normal());
        if (past.Count > 12)
        {
            past.Dequeue();
        }
    }

    /// <summary>The year's accounts, which reveal its loadings on value, profitability and investment with some noise.</summary>
    public (double BookEquity, double Profitability, double Investment) Accounts()
    {
        double bookEquity = MarketValue * Math.Exp(-0.5 + (0.6 * Loadings[Economy.Value]) + (0.15 * random.Normal()));
        double profitability = 0.15 + (0.1 * Loadings[Economy.Profit]) + (0.025 * random.Normal());
        double investment = 0.1 - (0.1 * Loadings[Economy.Investment]) + (0.025 * random.Normal());
        return (bookEquity, profitability, investment);
    }
}
