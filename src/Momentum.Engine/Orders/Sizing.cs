namespace Momentum.Engine.Orders;

/// <summary>One asset as the sizing sees it. A short position has a negative weight, and negative shares.</summary>
internal sealed record OrderTarget(string Asset, decimal Weight, decimal Price, decimal CostRate, decimal Held)
{
    public decimal CostOfReaching(decimal shares) => Math.Abs(shares - Held) * Price * CostRate;
}

/// <summary>
/// Turns weights into shares. Every position is rounded toward zero. If the long ones and the costs then need more money
/// than there is, all the long ones shrink by the same least fraction that makes them fit.
/// </summary>
internal sealed class Sizing(IReadOnlyList<OrderTarget> targets, decimal capital)
{
    private const int Halvings = 60;

    /// <summary>A weight of a third is stored a little short, and must still buy 10 shares at 100 out of 3,000.</summary>
    private const decimal WeightSlack = 1.000_000_000_001m;

    /// <summary>Proceeds of short sales pay for long positions only as far as the weights themselves exceed the capital.</summary>
    private readonly decimal longBudget = capital * Math.Max(1, Math.Round(targets.Sum(target => Math.Max(target.Weight, 0)), 12));

    /// <summary>The shares to hold of each target; null if the capital does not even pay for the trades that cannot shrink.</summary>
    public decimal[]? Shares()
    {
        if (Fits(SharesAt(1)))
        {
            return SharesAt(1);
        }

        if (!Fits(SharesAt(0)))
        {
            return null;
        }

        decimal fitting = 0;
        decimal tooMuch = 1;
        for (int step = 0; step < Halvings; step++)
        {
            decimal middle = (fitting + tooMuch) / 2;
            if (Fits(SharesAt(middle)))
            {
                fitting = middle;
            }
            else
            {
                tooMuch = middle;
            }
        }

        return SharesAt(fitting);
    }

    private decimal CashLeft(decimal[] shares) =>
        capital - targets.Zip(shares, (target, count) => (count * target.Price) + target.CostOfReaching(count)).Sum();

    private bool Fits(decimal[] shares)
    {
        decimal spent = targets.Zip(shares, (target, count) => (Math.Max(count, 0) * target.Price) + target.CostOfReaching(count)).Sum();
        return spent <= longBudget && CashLeft(shares) >= 0;
    }

    private decimal[] SharesAt(decimal longFraction) =>
        [.. targets.Select(target => SharesOf(target, target.Weight > 0 ? longFraction : 1))];

    /// <summary>A fraction of a share that is already held stays, so that the order is whole, until the position is closed.</summary>
    private decimal SharesOf(OrderTarget target, decimal fraction)
    {
        int side = Math.Sign(target.Weight);
        decimal wanted = Math.Abs(target.Weight) * WeightSlack * fraction * capital / target.Price;
        decimal odd = Math.Sign(target.Held) == side ? Math.Abs(target.Held) % 1 : 0;
        return side * Math.Max(0, odd + Math.Floor(wanted - odd));
    }
}
