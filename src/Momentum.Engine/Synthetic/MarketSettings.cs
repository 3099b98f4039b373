namespace Momentum.Engine.Synthetic;

/// <summary>The size and seed of a synthetic market. It always ends in December 2016, so that it spans the papers' periods.</summary>
public sealed record MarketSettings
{
    /// <summary>The stocks ever listed; about half are listed at any time.</summary>
    public int Assets { get; init; } = 900;

    public int Years { get; init; } = 31;

    public int Seed { get; init; } = 1;

    /// <summary>How much momentum is planted: one for about a percent a month between deciles, zero for none and no crash.</summary>
    public double Momentum { get; init; } = 1;

    internal MonthRange Months => new(new YearMonth(2017 - Years, 1), new YearMonth(2016, 12));
}
