namespace Momentum.Stages.Portfolios.Following;

/// <summary>What a leg earned over cash in a month, the sum of its absolute trades, and the sum of its weights.</summary>
internal readonly record struct LegMonth(double Excess, double Traded, double Weight);

/// <summary>One leg of one holding period, with the weights that the last month left it.</summary>
/// <param name="weights">The sum of its cohorts' weights, which <see cref="CohortFollower"/> fills in.</param>
/// <param name="cohorts">How many cohorts that is.</param>
internal sealed class HeldLeg(double[] weights, int cohorts)
{
    private readonly double scale = 1.0 / cohorts;
    private readonly double[] drifted = new double[weights.Length];
    private readonly byte[] marks = new byte[weights.Length / Lanes.Count];

    /// <summary>Trades to this month's weights, and lets them drift with its returns.</summary>
    public LegMonth Hold(MarketMonth now, double interest)
    {
        var (weight, gain) = Lanes.Earn(weights, now.Returns);
        double excess = scale * (gain - (weight * interest));
        double traded = Lanes.Trade(weights, scale, drifted, now.Returns, worth: 1 + interest + excess);
        return new LegMonth(excess, traded, scale * weight);
    }

    /// <summary>What this month's trades cost at these prices. Ask before <see cref="Hold"/>.</summary>
    public double Cost(double[] prices) => Lanes.Cost(weights, scale, drifted, prices);

    public bool Involves(int slot) => weights[slot] != 0 || drifted[slot] != 0;

    /// <summary>As <see cref="Leg.ShareNewSince"/>. It must be asked once in every month held, or in none.</summary>
    public double ShareNew()
    {
        var (held, kept) = Lanes.Mark(weights, marks);
        return 1 - ((double)kept / held);
    }

    /// <summary>After a month in which nothing is held, the next starts from cash.</summary>
    public void Close()
    {
        Array.Clear(drifted);
        Array.Clear(marks);
    }
}
