namespace Momentum.Tests.Portfolios;

/// <summary>The members of a grid follow their cohorts together, and must get what each would by weighing its own holdings.</summary>
public class SharedSpreadsTests
{
    /// <summary>A cost for each asset makes a strategy weigh its own holdings. This one is zero.</summary>
    private const string Free = "[signal.free]\nsql = 'select asset, month, 0.0 as value from monthly'\n";

    [Theory]
    [InlineData(1, "holding = [1, 3, 14], drift = [false, true], weights = ['equal', 'value']")]
    [InlineData(2, "holding = [2, 5], overlap = false, drift = [false, true], from = '2001-02'")]
    [InlineData(3, "holding = [1, 4], weights = ['rank', 'inverse-volatility'], drift = [false, true]")]
    [InlineData(4, "drift = [false, true], keep = 2, weights = ['equal', 'value']")]
    [InlineData(5, "holding = [1, 3], control = 'size', control_groups = 2, drift = [false, true]")]
    public void EveryColumn_EqualsThatOfAStrategyWeighedAlone(int seed, string keys)
    {
        string strategies = $$"""
            [strategy]
            shared = { formation = 2, groups = 3, {{keys}} }
            alone = { formation = 2, groups = 3, {{keys}}, cost = 'free' }
            """;
        using var project = Project.Ran(Project.Assets + Free + strategies, Messy(seed));

        const string Pairs = """
            with rows as (from portfolios.returns join portfolios.strategies using (task))
            from (select *, strategy[7:] as member from rows where strategy like 'shared%') as a
            full join (select *, strategy[6:] as member from rows where strategy like 'alone%') as b using (member, month)
            """;
        string[] columns = ["long_ret", "short_ret", "ret", "turnover", "net_ret", "replaced", "omitted", "long_weight", "short_weight"];
        string gap = string.Join(" + ", columns.Select(column => $"abs(a.{column} - b.{column})"));
        Assert.Empty(project.Rows($"{Pairs} where not coalesce({gap} < 1e-12, false)"));
        Assert.True(project.Rows($"{Pairs} where a.omitted > 0").Length > 10);
    }

    [Fact]
    public void AStrategysBits_DependNeitherOnItsNeighboursNorOnARefresh()
    {
        static string Study(string holdings) => $"{Project.Assets}[strategy.s]\nformation = 2\ngroups = 3\nholding = {holdings}\n";
        const string Own = "select month, ret, turnover from strategy_returns where strategy = 's_3' order by month";
        using var crowded = Project.Ran(Study("[1, 3, 12, 30]"), Messy(1));
        using var refreshed = new Project(Study("[2, 3]"), Messy(1));

        refreshed.Run("overlays", options => options with { Through = new YearMonth(2009, 12) });
        refreshed.Run("overlays", options => options with { Threads = 2 });

        Assert.Equal(crowded.Rows(Own), refreshed.Rows(Own));
    }

    /// <summary>It runs through the start of a second stretch of months, with total losses and missing market values.</summary>
    private static string Messy(int seed)
    {
        var rows = Panels.Random(seed, 30, 150).Select((quote, row) =>
            $"{quote.Asset},{quote.Date:O},{(row % 97 == 0 ? -1 : quote.Return):R},{(row % 41 == 0 ? "" : $"{quote.Size + 1:R}")}\n"
        );
        return "asset,date,ret,market_value\n" + string.Concat(rows);
    }
}
