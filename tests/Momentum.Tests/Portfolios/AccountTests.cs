namespace Momentum.Tests.Portfolios;

/// <summary>Small portfolios, worked out in the comments. Each ranks on January's return and holds in February.</summary>
public class AccountTests
{
    private const string LastMonth = Project.Assets + "[strategy.s]\nformation = 1\nskip = 0\n";

    private static readonly string Four = Panels.Monthly("A 0.3 0.1 0", "B 0.2 -0.1 0", "C -0.1 0.2 0", "D -0.2 0.04 0");

    [Theory]
    [InlineData("top = 1", "A long 1.0, D short 1.0", 0.06)]
    [InlineData("top = 1\nreverse = true", "A short 1.0, D long 1.0", -0.06)]
    [InlineData("top = 3\nlegs = 'long'\nabove = 0", "A long 0.333333, B long 0.333333", 0)]
    [InlineData("sort = 'time-series'", "A long 0.25, B long 0.25, C short 0.25, D short 0.25", -0.06)]
    [InlineData("sort = 'time-series'\nlegs = 'long'\nabove = 0.2", "A long 0.25", 0.025)]
    [InlineData("weights = 'rank'", "A long 0.75, B long 0.25, C short 0.25, D short 0.75", -0.03)]
    public void Sort_HoldsTheseWeights_AndEarnsThis(string keys, string holdings, double ret)
    {
        using var project = Project.Ran(LastMonth + keys, Four);
        Assert.Equal(
            holdings,
            string.Join(", ", project.Rows("select asset, leg, round(weight, 6) from holdings where month = '2000-02-29' order by all"))
        );
        Assert.Equal(ret, project.Returns()[0], 1e-12);
    }

    [Fact]
    public void Top_BreaksTiesByName_AndPutsNoAssetInBothLegs()
    {
        using var project = Project.Ran(LastMonth + "top = 1", Panels.Monthly("C 0 0", "B 0 0", "A 0 0"));
        Assert.Equal(["A long", "B short"], project.Rows("select asset, leg from holdings order by all"));
    }

    [Fact]
    public void InverseVolatility_LeavesAFundThatNeverMovedUnranked()
    {
        string prices = Panels.Monthly(
            $"A{string.Concat(Enumerable.Repeat(" 0", 14))}",
            $"B{string.Concat(Enumerable.Repeat(" -0.1 -0.2", 7))}"
        );
        using var project = Project.Ran(LastMonth + "top = 1\nlegs = 'long'\nweights = 'inverse-volatility'", prices);
        Assert.Equal(["B"], project.Rows("select distinct asset from holdings"));
    }

    [Fact]
    public void Account_EarnsInterestOnItsCash_AndDriftsAsAWhole()
    {
        // February: half in A at 10% and half in cash at 1% make 5.5%. A drifts to 0.55 / 1.055, and all of it is sold for C.
        using var project = new Project(
            LastMonth + "top = 2\nlegs = 'long'\nabove = 0.15\ncost = 0.01\n[series.cash]\npath = 'rf.csv'\nvalues = 'returns'"
        )
            .Write("prices.csv", Panels.Monthly("A 0.3 0.1 0", "B 0.1 -0.1 0", "C -0.1 0.2 0.04"))
            .Write("rf.csv", "date,RF\n2000-01-31,0.01\n2000-02-29,0.01\n2000-03-31,0.02\n");
        project.Run("overlays");
        Assert.Equal([0.055, 0.03], project.Returns("long_ret"));
        Assert.Equal([0.045, 0.01], project.Returns());
        Assert.Equal(0.01 - (0.01 * (0.5 + (0.55 / 1.055))), project.Returns("net_ret")[1], 1e-12);
    }

    [Theory]
    [InlineData("country = 'JP'", "", 0.0001, false)]
    [InlineData("country = 'JP'\ncurrency = 'JPY'", "", 0.0001, false)]
    [InlineData("country = 'JP'\ncurrency = 'USD'", "", 0.004, false)]
    [InlineData("country = 'JP'", "[roles]\nrisk_free = 'us'", 0.004, false)]
    [InlineData("", "", 0.004, true)]
    public void Account_WithSeveralRates_TakesThatOfItsCurrency_OrWarns(string keys, string roles, double rate, bool warns)
    {
        const string Rates =
            "[series.us]\npath = 'us.csv'\nvalues = 'returns'\ncountry = 'US'\n"
            + "[series.jp]\npath = 'jp.csv'\nvalues = 'returns'\ncountry = 'JP'\n";
        using var project = new Project($"{Project.Assets}{keys}\n{Project.Halves}legs = 'long'\n{Rates}{roles}")
            .Write("prices.csv", Panels.Monthly("A 0.1 0.1", "B 0 0"))
            .Write("us.csv", "date,RF\n2000-01-31,0.004\n2000-02-29,0.004\n")
            .Write("jp.csv", "date,RF\n2000-01-31,0.0001\n2000-02-29,0.0001\n");
        var warnings = project.Run("overlays").Warnings;
        Assert.Equal([rate], project.Returns("short_ret"));
        Assert.Equal([rate], project.Numbers("select distinct ret from factor_returns where factor = 'RF'"));
        Assert.Equal(warns, warnings.Any(warning => warning.Contains("Both us.RF and jp.RF could be the risk-free rate")));
    }

    [Fact]
    public void Account_BeyondTheRiskFreeRate_SaysWhichMonthsItLacks()
    {
        using var project = new Project(LastMonth + "top = 1\nlegs = 'long'\n[series.cash]\npath = 'rf.csv'\nvalues = 'returns'", Four)
            .Write("rf.csv", "date,RF\n2000-01-31,0.01\n2000-02-29,0.01\n");
        project.Run("overlays");
        Assert.Single(project.Returns());
        Assert.Contains(
            "s has no return in 2000-03",
            Assert.Single(project.Rows("select message from warehouse.notes where kind = 'no-risk-free'"))
        );
        Assert.NotEmpty(project.Rows("from next_portfolio where previous_weight > 0"));
    }

    [Fact]
    public void Cost_ByAsset_FallsBackOnTheMedian()
    {
        // A is bought at its own 1%. D has no cost, and is sold at the median of 1%, 2% and 6%.
        using var project = new Project(
            "[[assets]]\npath = ['prices.csv', 'fees.csv']\n[signal.fee]\ncolumn = 'fee'\n[strategy.s]\nformation = 1\nskip = 0\ntop = 1\ncost = 'fee'",
            Four
        ).Write("fees.csv", "asset,fee\nA,0.01\nB,0.02\nC,0.06\n");
        project.Run("overlays");
        Assert.Equal(0.06 - 0.01 - 0.02, project.Returns("net_ret")[0], 1e-12);
        Assert.Equal(1, project.Numbers("select median_costs from portfolios.returns order by month")[0]);
    }

    [Theory]
    [InlineData("dependent", "1 1 0.08, 1 2 0.04, 2 1 0.02, 2 2 0.01")]
    [InlineData("independent", "")]
    public void DoubleSort_GivesEachCell_OrNoCohortIfAnEndCellIsEmpty(string kind, string cells)
    {
        // The control is the signal itself, so the independent sort has no high signal among the low controls.
        string study =
            LastMonth
            + $"groups = 2\ncontrol = 'last'\ncontrol_groups = 2\ncontrol_sort = '{kind}'\n[signal.last]\nlike = 'return'\nformation = 1\nskip = 0";
        using var project = new Project(study, Panels.Monthly("A 0.4 0.01", "B 0.3 0.02", "C 0.2 0.04", "D 0.1 0.08"));
        if (cells.Length == 0)
        {
            Assert.Contains("every month leaves an end group empty", project.Refusal());
            return;
        }

        project.Run("overlays");
        Assert.Equal(cells, string.Join(", ", project.Rows("select control_group, group_number, ret from cell_returns order by all")));
        Assert.Equal([-0.025], project.Returns());
    }

    [Fact]
    public void Screen_ThatRemovesAHoldingsReturn_SaysWhatTheMonthWouldHaveBeen()
    {
        // C and D are sold short. With D's 1,300% the spread is (0.1 - 0.1) / 2 - (0.2 + 13) / 2, a loss of 660%.
        using var project = new Project(LastMonth + "groups = 2\n[universe]\nscreens = ['spikes']", Four.Replace(",0.04", ",13"));
        Assert.Contains("D's 1300% in 2000-02 (s earns -20.0% in place of -660.0%)", project.Command("run", "study.toml").Errors);
    }

    [Fact]
    public void Scaling_OfAMarketThatTradesEveryDay_Counts365Days()
    {
        // The fund moves 1% a day, which is 1% times the root of 365 a year.
        var days = Enumerable.Range(0, 121).Select(Panels.Start.FirstDay.AddDays);
        string prices = "asset,date,ret\n" + string.Concat(days.Select(day => $"A,{day:O},{(day.DayNumber % 2 == 0 ? 0.01 : -0.01)}\n"));
        using var project = Project.Ran(
            LastMonth + "top = 1\nlegs = 'long'\n[strategy.v]\nbase = 's'\noverlay = 'constant-volatility'\ndays = 20",
            prices
        );
        Assert.Equal(0.12 / (0.01 * Math.Sqrt(365)), project.Numbers("select winners from overlays.weights")[0], 1e-12);
    }

    [Fact]
    public void Cash_OnAFiveDayMarket_EarnsTheWeekendsOfARateForEveryDay()
    {
        var days = Enumerable.Range(0, 91).Select(Panels.Start.FirstDay.AddDays);
        using var project = new Project(LastMonth + "top = 1\nlegs = 'long'\n[series.cash]\npath = 'rf.csv'\nvalues = 'returns'")
            .Write("prices.csv", Panels.Random(1, 2, 3, daily: true, clean: true).Csv())
            .Write("rf.csv", "date,RF\n" + string.Concat(days.Select(day => $"{day:O},0.0001\n")));
        project.Run("overlays");
        Assert.Equal(0.0001 * 365 / 252, project.Number("select distinct short_ret from daily_strategy_returns"), 1e-15);
    }

    [Fact]
    public void MarketState_HoldsNothingAfterTheMarketHasLost()
    {
        // Over two months the market makes 1.1 * 0.95 > 1, then 0.95 * 1.02 < 1, then 1.02 * 1 > 1.
        const string Study =
            "[series.x]\npath = 'prices.csv'\nvalues = 'returns'\n[strategy.b]\nseries = 'Mom'\n[strategy.s]\nbase = 'b'\noverlay = 'market-state'\nmonths = 2";
        using var project = Project.Ran(
            Study,
            "date,Mom,Mkt-RF\n2000-01-31,0.01,0.1\n2000-02-29,0.02,-0.05\n2000-03-31,0.03,0.02\n2000-04-30,0.04,0\n2000-05-31,0.05,0\n"
        );
        Assert.Equal([0.03, 0, 0.05], project.Returns());
    }

    [Theory]
    [InlineData("top = 1\nkeep = 2\nholding = 2", "needs holding = 1")]
    [InlineData("top = 2\nkeep = 1", "keep must be a whole number from 2")]
    [InlineData("groups = 2\nabove = 0", "which a spread does not hold")]
    [InlineData("top = 1\ngroups = 2", "groups has no effect")]
    [InlineData("top = 3", "at least 6 assets")]
    [InlineData("weights = 'rank'\ntop = 1", "hold every ranked asset")]
    [InlineData("sort = 'time-series'\nreverse = true\nabove = 'risk-free'", "only with the return signal")]
    [InlineData("sort = 'time-series'\nholding = 2\ndrift = true", "between a leg and cash")]
    [InlineData("sort = 'size-2x3'\ncontrol = 'size'", "a double sort already")]
    [InlineData("groups = 2\nwithin = 'industry'", "needs a column \"industry\"")]
    [InlineData("top = 1\nlegs = 'long'\n[strategy.o]\nbase = 's'\noverlay = 'partial-moment-switch'", "a long and a short leg")]
    public void KeysThatDoNotCombine_AreRefusedWithTheReason(string keys, string reason)
    {
        using var project = new Project(LastMonth + keys, Four);
        Assert.Contains(reason, project.Refusal());
    }
}
