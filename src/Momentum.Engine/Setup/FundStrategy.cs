namespace Momentum.Engine.Setup;

/// <summary>The long-only strategy that a drafted study gets when its files look like a handful of funds.</summary>
internal static class FundStrategy
{
    public const string Name = "rotation";

    private const int MostFunds = 30;
    private const int MostHeld = 5;
    private const int Formation = 12;

    /// <summary>No file says that it is of funds, but stocks come with market values or share codes, and futures with roll gaps.</summary>
    public static bool Suits(SourceContents contents) =>
        contents.Assets <= MostFunds
        && contents.Months.Count > Formation
        && contents.Countries.Count(country => country.Length > 0) <= 1
        && (contents.Has(Field.Price) || contents.Has(Field.AdjustedPrice))
        && !contents.Has(Field.MarketValue)
        && !contents.Has(Field.ShareCode)
        && !contents.Has(Field.RollGap);

    public static List<string> Lines(SourceContents contents)
    {
        int held = Math.Clamp(contents.Assets / 3, 1, MostHeld);
        return
        [
            "",
            $"# A portfolio to hold: each month, buy the {held} with the best return over {Formation} months, and sell nothing short.",
            $"# List its trades with `momentum orders {Name} --capital 10000`.",
            $"[strategy.{Name}]",
            "legs = \"long\"",
            $"top = {held}",
            $"formation = {Formation}",
            "skip = 0",
            "cost = 0.001  # one way, as a fraction of the value traded; put your own here",
            "# above = \"risk-free\"  # hold cash in place of a fund that did not beat the risk-free rate",
        ];
    }
}
