using Momentum.Engine.Orders;
using Momentum.Numerics;

namespace Momentum.Tests.Orders;

public class SizingTests
{
    [Fact]
    public void AThirdOfTheCapital_BuysEveryShareThatItPaysFor()
    {
        OrderTarget[] thirds = [.. "ABC".Select(name => new OrderTarget($"{name}", (decimal)(1.0 / 3), Price: 100, CostRate: 0, Held: 0))];
        Assert.Equal([10m, 10m, 10m], new Sizing(thirds, 3000).Shares());
    }

    [Fact]
    public void AFractionalHolding_ChangesByWholeShares() =>
        Assert.Equal([19.5m], new Sizing([new OrderTarget("A", Weight: 1, Price: 100, CostRate: 0, Held: 10.5m)], 2030).Shares());

    [Fact]
    public void CapitalThatCannotPayForTheSales_GivesNoShares() =>
        Assert.Null(new Sizing([new OrderTarget("A", Weight: 0, Price: 100, CostRate: 0.01m, Held: 1000)], 500).Shares());

    [Fact]
    public void RandomAccounts_NeverSpendMoreThanThereIs_NorLeaveMuchIdle()
    {
        var random = new SeededRandom(17);
        int sized = 0;
        for (int trial = 0; trial < 2000; trial++)
        {
            decimal capital = Math.Round((decimal)Math.Pow(10, 2 + (6 * random.Uniform())), 2);
            var targets = RandomTargets(random, capital);
            if (new Sizing(targets, capital).Shares() is { } shares)
            {
                sized++;
                Check(targets, shares, capital);
            }
        }

        Assert.InRange(sized, 1990, 2000);
    }

    /// <summary>Plays the orders through an account, as a broker would.</summary>
    private static void Check(List<OrderTarget> targets, decimal[] shares, decimal capital)
    {
        decimal cash = capital - targets.Sum(target => target.Held * target.Price);
        decimal costs = 0;
        foreach (var (target, count) in targets.Zip(shares))
        {
            Assert.InRange(Math.Sign(target.Weight) * count * target.Price, 0, (Math.Abs(target.Weight) * capital) + 0.01m);
            foreach (var order in Order.ToReach(target, count))
            {
                Assert.True(order.Shares % 1 == 0 || order.After == 0);
                int direction = order.Action is OrderAction.Sell or OrderAction.SellShort ? 1 : -1;
                cash += direction * order.Shares * target.Price;
                costs += order.Shares * target.Price * target.CostRate;
            }
        }

        decimal longWeight = targets.Sum(target => Math.Max(target.Weight, 0));
        decimal bought = targets.Zip(shares, (target, count) => Math.Max(count, 0) * target.Price).Sum();
        Assert.True(cash - costs >= 0);
        Assert.True(bought + costs <= capital * Math.Max(1, longWeight));
        Assert.True(bought >= (capital * longWeight) - costs - (2 * targets.Sum(target => target.Price)));
    }

    /// <summary>Long only, a spread, or a leveraged one, with present holdings that are long, short or fractional.</summary>
    private static List<OrderTarget> RandomTargets(SeededRandom random, decimal capital)
    {
        (double Long, double Short)[] kinds = [(1, 0), (0.4, 0), (1, 1), (0.6, 0.4), (2, 2), (2, 1), (0, 1)];
        var (bought, sold) = kinds[random.Below(kinds.Length)];
        int count = 1 + random.Below(5);
        var targets = new List<OrderTarget>();
        foreach (double weight in new[] { bought, -sold, 0 }.SelectMany(side => Enumerable.Repeat(side / count, count)))
        {
            decimal price = Math.Round((decimal)Math.Pow(10, (4 * random.Uniform()) - 1), 2);
            decimal held = Math.Round((decimal)(random.Below(2) * random.Normal() / 5) * capital / price, 3 * random.Below(2));
            targets.Add(new OrderTarget($"A{targets.Count}", Math.Round((decimal)weight, 10, MidpointRounding.ToZero), price, random.Below(3) / 100m, held));
        }

        return targets;
    }
}
