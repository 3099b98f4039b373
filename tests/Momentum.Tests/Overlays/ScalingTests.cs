namespace Momentum.Tests.Overlays;

public class ScalingTests
{
    private const string Base =
        Project.Assets + Panels.Series + "[strategy.b]\nformation = 1\nskip = 0\ngroups = 2\ncost = 0.01\n[strategy.s]\nbase = 'b'\n";

    [Fact]
    public void ASourceThatStartsLater_AndTradesAtWeekends_ChangesNoEarlierWeight()
    {
        const string Strategies = """
            [strategy]
            s = { formation = 1, skip = 0, groups = 2 }
            scaled = { base = "s", overlay = "constant-volatility", days = 21, target = 0.1 }
            """;
        const string Early = "select month, winners from overlays.weights where month < '2000-09-01' order by month";
        string stocks = Panels.Random(1, 6, 12, daily: true, clean: true).Csv();
        var coin = Enumerable.Range(0, 92).Select(day => $"COIN,{new DateOnly(2000, 10, 1).AddDays(day):O},0.00{day % 7}\n");
        using var alone = Project.Ran(Project.Assets + Strategies, stocks);
        using var joined = new Project($"{Project.Assets}[[assets]]\nname = 'coins'\npath = 'coins.csv'\n{Strategies}", stocks);

        var result = joined.Write("coins.csv", "asset,date,ret\n" + string.Concat(coin)).Run("overlays");

        Assert.NotEmpty(alone.Rows(Early));
        Assert.Equal(alone.Rows(Early), joined.Rows(Early));
        Assert.Contains(result.Warnings, warning => $"{warning}".Contains("with 252 days a year, which does not fit coins"));
    }

    [Fact]
    public void ConstantVolatility_OnSteadyDays_IsTheTargetOverTheirVolatility()
    {
        string days =
            "date,x\n"
            + string.Concat(
                new MonthRange(Panels.Start, Panels.Start + 2)
                    .Months.SelectMany(Panels.Weekdays)
                    .Select((day, index) => $"{day:O},{(index % 2 == 0 ? 0.01 : -0.01)}\n")
            );
        using var project = Project.Ran(
            "[series.x]\npath = 'prices.csv'\n[strategy.b]\nseries = 'x'\n[strategy.s]\nbase = 'b'\noverlay = 'constant-volatility'\ndays = 21",
            days
        );
        Assert.Equal(0.12 / (0.01 * Math.Sqrt(252)), project.Number("select distinct round(winners, 12) from overlays.weights"), 1e-12);
        Assert.Equal(2, project.Returns().Length);
    }

    [Theory]
    [InlineData("overlay = 'constant-volatility'\ntarget = 'sample'")]
    [InlineData("overlay = 'dynamic'\nrisk_aversion = 'sample'")]
    [InlineData("overlay = 'dynamic'\nrisk_aversion = 'sample'\nestimation = 'sample'")]
    public void SampleLevel_GivesTheBasesDeviation_AndIsMarked(string keys)
    {
        using var project = Run(keys);
        Assert.Equal(
            project.Number("select stddev(ret) from strategy_returns where strategy = 'b'"),
            project.Number("select stddev(ret) from strategy_returns where strategy = 's'"),
            1e-12
        );
        Assert.Equal(["s"], project.Rows("select distinct strategy from strategy_returns where look_ahead is not null"));
    }

    [Theory]
    [InlineData("overlay = 'dynamic'")]
    [InlineData("overlay = 'partial-moment-switch'\nrule = 5")]
    [InlineData("overlay = 'partial-moment-scale'")]
    public void Turnover_OfAScaledStrategy_IsEquation18(string keys)
    {
        using var project = Run(keys);
        double[] gaps = project.Numbers(
            """
            with legs as (
                select month, asset, leg, weight, if(leg = 'long', winners, losers) as multiple,
                    weight * (1 + ret) / sum(weight * (1 + ret)) over (partition by month, leg) as drifted
                from holdings join asset_returns using (asset, month) join overlays.weights using (month) where strategy = 'b'),
            changes as (
                select month, asset, leg, multiple * weight as change from legs
                union all select last_day(month + interval 1 month), asset, leg, -multiple * drifted from legs),
            traded as (select month, sum(abs(change)) / 2 as expected from (select month, asset, leg, sum(change) as change from changes group by all) group by all)
            select abs(turnover - expected) + abs(net_ret - ret + 0.02 * expected) from strategy_returns join traded using (month) where strategy = 's'
            """
        );
        Assert.True(gaps.Length > 15);
        Assert.All(gaps, gap => Assert.Equal(0, gap, 1e-10));
    }

    [Fact]
    public void Sentiment_IsLastMonthsValueStandardisedOnItsOwnPast()
    {
        using var project = Run("overlay = 'sentiment'\nstrength = 0.9");
        double[] gaps = project.Numbers(
            """
            with past as (select month, (level - avg(level) over so_far) / stddev(level) over so_far as z from ingest.series where name = 'sentiment' window so_far as (order by month))
            select abs(winners - greatest(0, least(2, 1 + 0.9 * z))) from overlays.weights join past on weights.month = last_day(past.month + interval 1 month)
            """
        );
        Assert.Equal(60, gaps.Length);
        Assert.All(gaps, gap => Assert.Equal(0, gap, 1e-12));
    }

    [Theory]
    [InlineData("overlay = 'partial-moment-switch'\nbounds = '2002-06'")]
    [InlineData("overlay = 'partial-moment-scale'\nmoments = 'forecast'\ntraining = '2002-06'")]
    public void Training_TradesOnlyAfterItsLastMonth(string keys)
    {
        using var project = Run(keys);
        Assert.Equal(
            ["2002-07-31 null"],
            project.Rows("select min(month), any_value(look_ahead) from strategy_returns where strategy = 's'")
        );
    }

    [Fact]
    public void NextPortfolio_IsWhatTheNextRunHolds_AndTradesFromThisMonths()
    {
        using var project = Run("overlay = 'constant-volatility'");
        string[] held = project.Rows(
            "select strategy, asset, round(weight * if(leg = 'long', 1, -1), 10) from holdings where month = '2004-12-31' order by all"
        );
        double[] turnover = project.Numbers(
            "select round(turnover, 10) from strategy_returns where month = '2004-12-31' order by strategy"
        );
        project.Run("overlays", options => options with { Through = new YearMonth(2004, 11) });
        Assert.Equal(held, project.Rows("select strategy, asset, round(weight, 10) from next_portfolio where weight <> 0 order by all"));
        Assert.Equal(
            turnover,
            project.Numbers("select round(sum(abs(trade)) / 2, 10) from next_portfolio group by strategy order by strategy")
        );
    }

    [Theory]
    [InlineData("overlay = 'constant-volatility'", "needs daily returns of b")]
    [InlineData("overlay = 'partial-moment-scale'", "the two legs of b")]
    [InlineData("overlay = 'signal-ratio'", "a sort of assets to filter")]
    [InlineData("overlay = 'sentiment'", "needs a sentiment index")]
    public void Overlay_WithoutItsInput_IsRefusedBeforeAnyWork(string keys, string message)
    {
        using var project = new Project(
            $"[series.x]\npath = 'prices.csv'\n[strategy.b]\nseries = 'x'\n[strategy.s]\nbase = 'b'\n{keys}",
            ",Mom\n200001,1\n200002,2\n"
        );
        Assert.Contains(message, project.Refusal());
        Assert.False(Directory.Exists(project.Out));
    }

    [Fact]
    public void WeightAfterTheBasesLastMonth_GoesWhenThatBecomesAGap_AndComesBack()
    {
        const string Study =
            Panels.Series
            + "[series.legs]\npath = 'prices.csv'\nvalues = 'returns'\n[strategy.b]\nlong = 'hi'\nshort = 'lo'\n"
            + "[strategy.s]\nbase = 'b'\noverlay = 'partial-moment-switch'\nbounds = '1999-12'";
        const string ToJune = "date,hi,lo\n2000-03-31,0.02,0.01\n2000-04-30,0.01,0.03\n2000-05-31,-0.02,0.01\n2000-06-30,0.03,0.02\n";
        using var project = new Project(Study).WithSeries(7, 8);
        double[] MonthsWeighted(string legs)
        {
            project.Write("prices.csv", legs).Run("overlays");
            return project.Numbers("select month(month) from overlays.weights order by 1");
        }

        Assert.Equal([3, 4, 5, 6, 7], MonthsWeighted(ToJune));
        Assert.Equal([3, 4, 5, 6, 8, 9], MonthsWeighted(ToJune + "2000-08-31,0.01,0.02\n"));
        Assert.Equal([3, 4, 5, 6, 7], MonthsWeighted(ToJune));
    }

    private static Project Run(string keys)
    {
        var project = new Project(Base + keys, Panels.Random(7, 8, 60, daily: true, clean: true).Csv()).WithSeries(7, 60);
        project.Run("overlays");
        return project;
    }
}
