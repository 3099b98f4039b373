namespace Momentum.Tests.Screening;

/// <summary>The bounds of Hanauer and Windmüller's Table A.6, from both sides.</summary>
public class ScreensTests
{
    [Theory]
    [InlineData("spikes", "A 9.9 9.91 0.1", "2000-02")]
    [InlineData("reversals", "A 0.1 3 -0.63 0.1", "2000-02 2000-03")]
    [InlineData("reversals", "A -0.8 4 0.1", "2000-01 2000-02")]
    [InlineData("reversals", "A 3 -0.625", "")]
    [InlineData("reversals", "A 2.99 -0.9", "")]
    [InlineData("reversals", "A 3 - -0.9", "")]
    [InlineData("spikes', 'reversals", "A 20 -0.99 0.1", "2000-01 2000-01 2000-02")]
    [InlineData("stale", "A 0 0.1 0 0", "2000-03 2000-04")]
    public void Monthly_Screen_RemovesAndLogsTheseMonths(string screens, string returns, string removed)
    {
        using var project = Project.Ran($"{Project.Assets}[universe]\nscreens = ['{screens}']", Panels.Monthly(returns), "screening");
        Assert.Equal(removed, string.Join(' ', project.Rows("select strftime(month, '%Y-%m') from screening.removals order by all")));
        Assert.Empty(project.Rows("from asset_returns semi join screening.removals using (month)"));
    }

    [Fact]
    public void Daily_Screens_JudgeAnAssetsOwnRowsAndLeaveItsMonthAlone()
    {
        string prices = "asset,date,ret\nA,2000-01-24,2.1\nA,2000-01-25,0\nA,2000-01-28,1\nA,2000-02-03,-0.5\nA,2000-02-29,0.01\n";
        using var project = Project.Ran($"{Project.Assets}[universe]\nscreens = ['spikes', 'reversals']", prices, "screening");
        Assert.Equal(
            ["2000-01-24 spikes", "2000-01-28 reversals", "2000-02-03 reversals"],
            project.Rows("select date, rule from screening.removals order by all")
        );
        Assert.Equal(["A 2000-01 5.2", "A 2000-02 -0.495"], project.AssetReturns());
    }

    [Fact]
    public void Suspects_AreWarnedOf_OnlyInTheMonthsThatTheUniverseKeeps()
    {
        string Row(int month) => $"A,{(Panels.Start + month).LastDay:O},{(month is 3 or 14 ? 20 : 0.01)},{(month < 12 ? "" : "US")}\n";
        string prices = "asset,date,ret,country\n" + string.Concat(Enumerable.Range(0, 18).Select(Row));
        using var project = new Project($"{Project.Assets}values = 'returns'\n[universe]\ncountries = ['US']", prices);
        Assert.Contains(project.Run("screening").Warnings, warning =>
            warning.Contains("1 suspect return in 1 asset went unscreened, the worst in A (+2,000% in 2001-03)")
        );
    }

    [Fact]
    public void PriceCap_DropsTheReturnAndItsMarketValue()
    {
        using var project = Project.Ran(
            $"{Project.Assets}[universe]\nscreens = ['price-cap']",
            "asset,date,ret,price,market_value\nA,2000-01-31,0.1,1000000,5\nA,2000-02-29,0.2,1000001,6\n",
            "screening"
        );
        Assert.Equal(["A 2000-01 0.1"], project.AssetReturns());
        Assert.Equal([5], project.Numbers("select market_value from screening.month_ends"));
    }

    [Fact]
    public void NoScreens_RemoveNothingButListWhatIsSuspect()
    {
        using var project = new Project(Project.Assets, Panels.Monthly("A 0.1 12 0.1", "B 0.1 - - 0.1", "C 0.1 0 0 0"));
        Assert.Contains(project.Run("screening").Warnings, warning => warning.Contains("A (+1,200% in 2000-02)"));
        Assert.Equal(9, project.AssetReturns().Length);
        Assert.Equal(
            ["A spikes 1", "B gaps 2", "C stale 3", "C zero returns 3"],
            project.Rows("select asset, issue, rows from screening.data_quality order by all")
        );
    }
}
