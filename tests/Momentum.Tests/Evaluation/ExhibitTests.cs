using Momentum.Numerics;

namespace Momentum.Tests.Evaluation;

public class ExhibitTests
{
    private const string Supplied = "[series.x]\npath = 'prices.csv'\nvalues = 'returns'\n[strategy.s]\nseries = 'x.A'\n";

    [Fact]
    public void Statistics_OfFourMonths_MatchHandAndStatsmodels()
    {
        using var project = Project.Ran(
            $"{Supplied}[period.late]\nfrom = '2000-03'",
            "date,A\n2000-01,-0.1\n2000-02,0.05\n2000-03,0.2\n2000-04,0.01\n",
            "evaluation"
        );
        double Of(string statistic, string period = "all") =>
            project.Number($"select value from statistics where statistic = '{statistic}' and period = '{period}'");
        double deviation = Math.Sqrt(0.0462 / 3);
        Assert.Equal(
            [0.04, deviation, Math.Sqrt(12) * 0.04 / deviation, -0.1, Math.Pow(1.04, 12) - 1],
            [Of("mean"), Of("volatility"), Of("sharpe"), Of("max_drawdown"), Of("compound_mean")],
            (one, other) => Math.Abs(one - other) < 1e-12
        );

        // One Newey-West lag: the deviations' squares sum to 0.0462 and their first cross-products to -0.0046.
        Assert.Equal(0.04 / Math.Sqrt((0.0462 - 0.0046) / 16), Of("t"), 1e-12);
        Assert.Equal(0.105, Of("mean", "late"), 1e-12);
        Assert.Equal(
            ["null inf"],
            project.Rows(
                "select any_value(value) filter (statistic = 'skewness'), "
                    + "any_value(value) filter (statistic = 'sortino') from statistics where period = 'late'"
            )
        );
    }

    [Fact]
    public void Period_OutsideTheData_BringsAWarning()
    {
        using var project = new Project($"{Supplied}[period.late]\nfrom = '2030-01'", "date,A\n2000-01,0.01\n2000-02,0.03\n");
        Assert.Contains(
            "The period late (from 2030-01) lies outside the data, which cover 2000-01 to 2000-02. [no-returns]",
            project.Run("evaluation").Warnings
        );
    }

    [Theory]
    [InlineData("daily = true", 252, 0.01)]
    [InlineData("daily = true", 365, 0.01)]
    [InlineData("horizon = 3", 4, 0.030301)]
    public void AnnualFigures_CountTheReturnsThatMakeAYear(string key, int perYear, double ret)
    {
        var dates = perYear switch
        {
            365 => Enumerable.Range(0, 60).Select(day => $"{Panels.Start.FirstDay.AddDays(day):O}"),
            252 => Panels.Weekdays(Panels.Start).Concat(Panels.Weekdays(Panels.Start + 1)).Select(day => $"{day:O}"),
            _ => Enumerable.Range(0, 60).Select(month => $"{Panels.Start + month}"),
        };
        string exhibit = $"[exhibit.e]\nstrategy = 's'\n{key}\ncolumns = [{{ statistic = ['annual_mean', 'compound_mean'] }}]";
        using var project = Project.Ran(
            Supplied + exhibit,
            "date,A\n" + string.Concat(dates.Select(date => $"{date},0.01\n")),
            "evaluation"
        );
        Assert.Equal(
            [perYear * ret, Math.Pow(1 + ret, perYear) - 1],
            project.Numbers("select value from evaluation.cells order by column_number"),
            (one, other) => Math.Abs(one - other) < 1e-10
        );
    }

    [Fact]
    public void Lags_ReachTheTOfAMean_AndNeedNoEffectOnTheOtherCells()
    {
        const string Exhibit = "[exhibit.e]\nstrategy = 's'\nlags = 0\ncolumns = [{ statistic = ['mean', 't'] }]";
        using var project = Project.Ran(
            Supplied + Exhibit,
            "date,A\n2000-01,-0.1\n2000-02,0.05\n2000-03,0.2\n2000-04,0.01\n",
            "evaluation"
        );
        Assert.Equal(0.04 / Math.Sqrt(0.0462 / 16), project.Number("select value from evaluation.cells where statistic = 't'"), 1e-12);
    }

    [Fact]
    public void Exhibit_OfTheUsersOwn_CrossesRowsAndColumnsAndShowsPublishedFigures()
    {
        const string Exhibit =
            "[exhibit.mine]\nrows = [{ strategy = ['s'] }]\ncolumns = [{ statistic = ['mean', 'max'], percent = true }]\n"
            + "published.s = [2.5, nan]";
        using var project = Project.Ran(Supplied + Exhibit, "date,A\n2000-01,0.01\n2000-02,0.03\n", "reporting");
        Assert.Equal(",mean,max\ns,2,3\n", project.Read("out/tables/mine.csv"));
        Assert.Contains("2.00<small>2.50 (-0.50)</small>", project.Read("out/report.html"));
    }

    [Fact]
    public void Exhibit_LackingSomeInput_ShowsTheRest_AndLackingAll_IsSkippedWithItsNeed()
    {
        const string Exhibits =
            "[exhibit.some]\nstrategy = 's'\nstatistic = 'mean'\ncolumns = [{ variable = ['ret', 'turnover'] }]\n"
            + "[exhibit.none]\nstrategy = 's'\ncolumns = [{ statistic = 'alpha', on = ['SMB'] }]";
        using var project = new Project(Supplied + Exhibits, "date,A\n2000-01,0.01\n2000-02,0.03\n");
        Assert.StartsWith("Skipped none, for want of the factor SMB", Assert.Single(project.Run().Findings.Skipped));
        Assert.Equal(",ret\n,0.02\n", project.Read("out/tables/some.csv"));
        Assert.Contains("need the holdings of s", project.Read("out/tables/some.md"));
        Assert.False(File.Exists(project.PathOf("out/tables/none.csv")));
    }

    [Fact]
    public void Regression_Singular_IsMissingAndCounted()
    {
        const string Exhibit =
            "[strategy.a]\nseries = 'x.B'\n[strategy.b]\nseries = 'x.B'\n[exhibit.e]\nstrategy = 's'\n"
            + "columns = [{ statistic = 'alpha', on = ['a', 'b'] }, { statistic = 'mean' }]";
        using var project = Project.Ran(Supplied + Exhibit, Factors(40), "reporting");
        Assert.Equal(
            ["null 1"],
            project.Rows("select value, undefined from evaluation.cells join evaluation.exhibits using (task) where statistic = 'alpha'")
        );
        Assert.Contains("1 result could not be computed", project.Read("out/tables/e.md"));
    }

    [Fact]
    public void ModelComparison_PicksTheTrueModel()
    {
        const string Exhibit =
            "[strategy.market]\nseries = 'x.M'\n[strategy.spanned]\nseries = 'x.B'\n[exhibit.e]\n"
            + "on = ['market', 's', 'spanned']\nprior = 3.2\nrows = [{ number = 1 }]\ncolumns = [{ statistic = 'model_probability' }]";
        using var project = Project.Ran(Supplied + Exhibit, Factors(1200), "evaluation");
        Assert.Equal(["market s true"], project.Rows("select row_label, value > 0.7 from evaluation.cells"));
    }

    [Theory]
    [InlineData("statistic = 'sharp'", "there is no statistic \"sharp\". Did you mean \"sharpe\"?")]
    [InlineData("statistic = 'quantile'", "needs the key level")]
    [InlineData("statistic = 'alpha', on = ['SMV']", "Did you mean \"SMB\"?")]
    [InlineData("statistic = 'net_sharpe', variable = 'long_ret'", "net_sharpe is always of net_ret, not of long_ret")]
    [InlineData("statistic = 'net_sharpe', variable = 'ret'", "variable has no effect on net_sharpe of net_ret")]
    [InlineData("statistic = 'jarque_bera'", "needs the key term. The choices are statistic and p.")]
    [InlineData("statistic = 'first_month', variable = 'asset_ret'", "asset_ret pools many assets and has no dates")]
    [InlineData("statistic = 'autocorrelation', variable = 'signal_ratio'", "signal_ratio pools many assets and has no dates")]
    [InlineData("statistic = 't', variable = 'signal_ratio'", "signal_ratio pools many assets and has no dates")]
    [InlineData("statistic = 't_holding', variable = 'asset_ret'", "asset_ret pools many assets and has no dates")]
    [InlineData("statistic = 'ljung_box', term = 'p', variable = 'asset_ret'", "asset_ret pools many assets and has no dates")]
    [InlineData("statistic = 'max_drawdown', variable = 'asset_ret'", "asset_ret pools many assets and has no dates")]
    [InlineData("statistic = 'cts_sharpe', variable = 'asset_ret'", "asset_ret pools many assets and has no dates")]
    [InlineData("statistic = 'mean', horizn = 3", "unknown key \"horizn\". Did you mean \"horizon\"?")]
    [InlineData("statistic = 'max_drawdown', horizon = 12", "no meaning for rolling returns")]
    [InlineData("statistic = 'alpha', on = ['s'], daily = true", "alpha of ret has no daily form")]
    [InlineData("statistic = 'mean', variable = 'net_ret', daily = true", "mean of net_ret has no daily form")]
    [InlineData("statistic = 'mean', daily = true, cost = 0.01", "not with daily")]
    [InlineData("statistic = 'mean', variable = 'long_ret', cost = 0.01", "cost has no effect on mean of long_ret")]
    [InlineData("statistic = ['mean', 'sharpe'], lags = 3", "lags has no effect on mean")]
    [InlineData("statistic = '{what}'", "no let or each sets the variable {what}")]
    public void Exhibit_BadWord_IsRefusedWithItsPlace(string cell, string message)
    {
        using var project = new Project($"{Supplied}[exhibit.e]\nstrategy = 's'\ncolumns = [{{ {cell} }}]", Factors(5));
        Assert.Contains("study.toml(8,", project.Refusal());
        Assert.Contains(message, project.Refusal());
    }

    [Theory]
    [InlineData("lags = 3", "lags has no effect on accuracy_1")]
    [InlineData("smoothing = 3", "unknown key \"smoothing\"")]
    [InlineData("smoothing = false", "unknown key \"smoothing\"")]
    public void Exhibit_BadKey_IsRefusedWithOnlyTheKeysOfItsStatistic(string key, string problem)
    {
        string exhibit = $"[exhibit.e]\nstrategy = 's'\ncolumns = [{{ statistic = 'accuracy_1', number = 1, {key} }}]";
        using var project = new Project(Supplied + exhibit, Factors(5));
        string refusal = project.Refusal();
        Assert.Contains("study.toml(8,", refusal);
        Assert.Contains(problem, refusal);
        Assert.EndsWith("are strategy, number, period, year, during, requires, universe, country, percent, scale and decimals.", refusal);
    }

    [Fact]
    public void Accuracy_OfASignalThatForetellsTheRanking_IsOne_AndEquation7ChargesEachNewName()
    {
        const string Exhibit =
            "[exhibit.e]\nstrategy = 's'\nnumber = 2\n"
            + "columns = [{ statistic = ['accuracy_1', 'accuracy_2'] }, "
            + "{ statistic = 'final_wealth', variable = 'replacement_net_ret', cost = 0.01 }]";
        using var project = Project.Ran(
            Project.Assets + Project.Halves + Exhibit,
            Panels.Monthly("A 0.4 0.4 0.4", "B 0.3 0.3 0.3", "C 0.2 0.2 0.2", "D 0.1 0.1 0.1"),
            "evaluation"
        );
        Assert.Equal(
            [1, 1, 0.4 - (2 * 2 * 0.01)],
            project.Numbers("select value from evaluation.cells order by column_number"),
            (one, other) => Math.Abs(one - other) < 1e-12
        );
    }

    [Fact]
    public void Equation7_WithACostForEachAsset_ChargesTheMeanCostOfTheTrades()
    {
        const string Study = """
            cost = 'fee'
            [signal.fee]
            sql = "select asset, month, if(asset = 'A', 0.01, 0.03) as value from monthly"
            [exhibit.e]
            strategy = 's'
            columns = [{ statistic = 'final_wealth', variable = 'replacement_net_ret' }]
            """;
        using var project = Project.Ran(
            Project.Assets + Project.Halves + Study,
            Panels.Monthly("A 0.4 0.4 0.4", "B 0.1 0.1 0.1"),
            "evaluation"
        );

        // Both legs are new in February, at a mean cost of 0.02, and March has no trade.
        Assert.Equal(0.6 - (2 * 0.02 * 2), project.Number("select value from evaluation.cells"), 1e-12);
    }

    [Theory]
    [InlineData("strategy = 's', log = true")]
    [InlineData("strategy = 'more', minus = 'b'")]
    public void RollingSharpe_SubtractsMinus_AndTakesLogsOnce(string keys)
    {
        string study =
            $"{Supplied}[strategy.b]\nseries = 'x.B'\n[strategy.more]\nseries = 'x.C'\n[exhibit.e]\nversus = 'b'\nhorizon = 1\n"
            + $"columns = [{{ statistic = 'rolling_sharpe', term = 'strategy', {keys} }}]";
        const string Returns = "date,A,B,C\n2000-01,0,0.05,0.05\n2000-02,0.1,0,0.1\n2000-03,0.21,0.02,0.23\n";
        using var project = Project.Ran(study, Returns, "evaluation");

        // A, which is C less B, has logs of 0, 1 and 2 times log 1.1, so their mean equals their deviation.
        Assert.Equal(1, project.Number("select value from evaluation.cells"), 1e-9);
    }

    [Fact]
    public void ModelComparison_FollowsAnEditOfALabel()
    {
        const string Study =
            "label = 'Old'\n[strategy.market]\nseries = 'x.M'\n[exhibit.e]\non = ['market', 's']\n"
            + "rows = [{ number = [1, 2] }]\ncolumns = [{ statistic = 'model_probability' }]";
        using var project = Project.Ran(Supplied + Study, Factors(60), "evaluation");
        project.Write("study.toml", Supplied + Study.Replace("Old", "New")).Run("evaluation");
        Assert.Equal(["market", "market New"], project.Rows("select row_label from evaluation.cells order by 1"));
    }

    [Fact]
    public void During_CutsTheCensusOfAUniverse()
    {
        const string Exhibit = "[exhibit.e]\nstatistic = 'firms'\ncolumns = [{ label = 'all' }, { label = 'cut', during = 's' }]";
        using var project = Project.Ran(
            $"{Project.Assets}{Project.Halves}from = '2000-04'\n{Exhibit}",
            Panels.Monthly("A 0.1 0.1 0.1 0.1", "B 0 0 0 0", "C 0.2 0.2"),
            "evaluation"
        );
        Assert.Equal([3, 2], project.Numbers("select value from evaluation.cells order by column_number"));
    }

    [Fact]
    public void During_CutsTheAutoregressionOfPartialMoments_AsAYearDoes()
    {
        const string Study = """
            [strategy.s]
            series = 'ff.SMB'
            from = '2000-01'
            through = '2000-12'
            [exhibit.e]
            rows = [{ statistic = ['var_coefficient', 'var_t'], term = 'upper_moment' }, { statistic = 'var_root' }]
            columns = [{ label = 'during', during = 's' }, { label = 'year', year = 2000 }]
            """;
        using var project = new Project(Panels.Series + Study).WithSeries(1, 14);
        project.Run("evaluation");
        double[] Column(int number) => project.Numbers($"select value from evaluation.cells where column_number = {number} order by 1");
        Assert.Equal(3, Column(1).Length);
        Assert.Equal(Column(2), Column(1));
    }

    [Fact]
    public void Pool_HasATWithoutLags_ButNoCurveOfAutocorrelations()
    {
        const string Study = Project.Assets + Project.Halves + "[exhibit.e]\nstrategy = 's'\nvariable = 'asset_ret'\n";
        using var project = Project.Ran(
            Study + "columns = [{ statistic = 't', lags = 0 }]",
            Panels.Monthly("A 0.1 0.3 0.3", "B 0 0.1 0.1"),
            "evaluation"
        );
        Assert.Equal(0.2 / Math.Sqrt(0.04 / 16), project.Number("select value from evaluation.cells"), 1e-9);

        project.Write("study.toml", Study + "curves = [{ curve = 'autocorrelation' }]");
        Assert.Contains("asset_ret pools many assets and has no dates", project.Refusal());
    }

    /// <summary>The market and A earn premiums of their own; B earns only through them.</summary>
    private static string Factors(int months)
    {
        var random = new SeededRandom(5);
        string csv = "date,M,A,B\n";
        for (int month = 0; month < months; month++)
        {
            double market = 0.006 + (0.04 * random.Normal());
            double a = 0.007 + (0.03 * random.Normal());
            double b = (0.3 * market) + (0.6 * a) + (0.02 * random.Normal());
            csv += $"{new YearMonth(1900, 1) + month},{market},{a},{b}\n";
        }

        return csv;
    }
}
