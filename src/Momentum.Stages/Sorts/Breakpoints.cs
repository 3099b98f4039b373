namespace Momentum.Stages.Sorts;

internal enum Breakpoints
{
    All,
    Nyse,
    Big,

    /// <summary>NYSE stocks in a country and month that has any, else big stocks.</summary>
    NyseOrBig,
}

/// <summary>Chooses the assets whose quantiles divide the groups, as Fama and French (1993, 2012) do.</summary>
internal static class BreakpointAssets
{
    public static readonly Key<Breakpoints> Key = Keys.Choice<Breakpoints>(
        "breakpoints",
        "The assets whose quantiles divide the groups. Big stocks are those that make up 90% of market value."
    );

    private const double BigShare = 0.9;

    public static string Describe(Breakpoints breakpoints) => breakpoints == Breakpoints.All ? "" : $", {breakpoints.Word()} breakpoints";

    public static void Check(Breakpoints breakpoints, Market market)
    {
        if (breakpoints is Breakpoints.Big or Breakpoints.NyseOrBig)
        {
            Requirements.MarketValues(market, "its size sort or breakpoints");
        }

        if (breakpoints == Breakpoints.Nyse && !market.Sources.Any(source => source.Contents.Exchanges.Contains("NYSE")))
        {
            throw new UnavailableException(
                "NYSE listings for its breakpoints. Add an exchange column to the assets, or change breakpoints."
            );
        }
    }

    /// <returns>Those assets, and if they are the big stocks, the market value that they exceed.</returns>
    public static (CrossSection Assets, double? SizeBreak) Choose(
        Breakpoints breakpoints,
        CrossSection ranked,
        Market market,
        YearMonth month
    )
    {
        if (breakpoints == Breakpoints.All)
        {
            return (ranked, null);
        }

        if (breakpoints != Breakpoints.Big)
        {
            var listed = ranked.WhereAsset(asset => market.IsOnNyse(asset, month));
            if (breakpoints == Breakpoints.Nyse || listed.Count > 0)
            {
                return (listed, null);
            }
        }

        double limit = LargestSmall(market.AscendingValues(ranked.Assets, month));
        return (ranked.WhereAsset(asset => market.MarketValues[asset, month] > limit), limit);
    }

    /// <summary>The largest market value that is not needed to make up the big stocks' share. Equal values stay together.</summary>
    private static double LargestSmall(double[] ascending)
    {
        double needed = BigShare * ascending.Sum();
        double covered = 0;
        int next = ascending.Length - 1;
        while (next >= 0 && (covered < needed || ascending[next] == ascending[next + 1]))
        {
            covered += ascending[next];
            next--;
        }

        return next >= 0 ? ascending[next] : 0;
    }
}
