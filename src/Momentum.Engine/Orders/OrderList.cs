namespace Momentum.Engine.Orders;

/// <summary>In the order in which to trade, so that the money is there before it is spent.</summary>
public enum OrderAction
{
    Sell,
    SellShort,
    BuyToCover,
    Buy,

    /// <summary>The position is already as near its weight as whole shares allow.</summary>
    Hold,

    /// <summary>The strategy has never ranked this holding, and leaves it alone.</summary>
    Unknown,
}

/// <summary>One line of the list. Shares that are held short are negative in <c>Before</c> and <c>After</c>.</summary>
public sealed record Order(OrderAction Action, string Asset, decimal Before, decimal After)
{
    public decimal Shares => Math.Abs(After - Before);

    /// <summary>Null for an unknown holding, as are the figures that follow from it.</summary>
    public decimal? Price { get; init; }

    public decimal? Value => Shares * Price;

    public decimal? Cost { get; init; }

    /// <summary>The share of the capital that the position aims at.</summary>
    public decimal? Weight { get; init; }

    /// <summary>A position that changes side takes two orders, as brokers want it: one closes it, and one opens the other.</summary>
    internal static IEnumerable<Order> ToReach(OrderTarget target, decimal shares)
    {
        if (Math.Sign(target.Held) * Math.Sign(shares) < 0)
        {
            return [Between(target, target.Held, 0), Between(target, 0, shares)];
        }

        return [Between(target, target.Held, shares)];
    }

    private static Order Between(OrderTarget target, decimal before, decimal after) =>
        new(ActionOf(before, after), target.Asset, before, after)
        {
            Price = target.Price,
            Cost = Math.Abs(after - before) * target.Price * target.CostRate,
            Weight = target.Weight,
        };

    private static OrderAction ActionOf(decimal before, decimal after)
    {
        if (after == before)
        {
            return OrderAction.Hold;
        }

        if (after > before)
        {
            return before < 0 ? OrderAction.BuyToCover : OrderAction.Buy;
        }

        return after < 0 ? OrderAction.SellShort : OrderAction.Sell;
    }
}

/// <summary>The trades that take an account to a strategy's portfolio for a month, at the last prices of the month before.</summary>
public sealed record OrderList(string Strategy, YearMonth Month, decimal Capital, IReadOnlyList<Order> Orders)
{
    /// <summary>Of the prices, and so of the capital; null where the files do not state it.</summary>
    public string? Currency { get; init; }

    /// <summary>What the user should read before trading.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The capital less the present holdings that the strategy knows.</summary>
    public decimal CashBefore => Capital - LongValue + ShortValue + Orders.Sum(order => (order.After - order.Before) * (order.Price ?? 0));

    public decimal LongValue => Orders.Sum(order => Math.Max(order.After, 0) * (order.Price ?? 0));

    public decimal ShortValue => Orders.Sum(order => Math.Max(-order.After, 0) * (order.Price ?? 0));

    public decimal Cost => Orders.Sum(order => order.Cost ?? 0);

    /// <summary>It includes the proceeds of short sales.</summary>
    public decimal CashLeft => Capital - LongValue + ShortValue - Cost;
}
