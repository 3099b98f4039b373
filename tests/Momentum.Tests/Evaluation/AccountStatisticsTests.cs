namespace Momentum.Tests.Evaluation;

public class AccountStatisticsTests
{
    private const string Rates = "[series.rates]\npath = 'rates.csv'\nvalues = 'returns'\n";
    private const string Account = "[strategy.s]\nlegs = 'long'\ntop = 1\nformation = 1\nskip = 0\n";

    /// <summary>A always leads, so the account earns 10%, -20%, 25% and -10%, while B earns 0, -30%, 10% and -20%.</summary>
    private static readonly string Prices = Panels.Monthly("A 0.1 0.1 -0.2 0.25 -0.1", "B 0 0 -0.3 0.1 -0.2");

    [Fact]
    public void Growth_IsOnTheTotalReturn()
    {
        using var project = Ran(Account);
        double cagr = Math.Pow(0.99, 3) - 1;
        Assert.Equal(0.99, Stored(project, "wealth"), 12);
        Assert.Equal(cagr, Stored(project, "cagr"), 12);
        Assert.Equal(-0.2, Stored(project, "max_drawdown"), 12);
        Assert.Equal(cagr / 0.2, Stored(project, "calmar"), 12);
    }

    [Fact]
    public void RiskFreeRate_ComesOffOnlyOnce()
    {
        using var project = Ran(Account + "[exhibit.e]\nstrategy = 's'\ncolumns = [{ statistic = 'mean', excess = true }]");
        Assert.Equal(0.0125 - 0.01, project.Number("select value from evaluation.cells"), 12);
        Assert.Equal(Stored(project, "sharpe"), Stored(project, "excess_sharpe"));
    }

    [Theory]
    [InlineData("benchmark = 'B'\n")]
    [InlineData("benchmark = 'Index'\n")]
    [InlineData("benchmark = 'worst'\n[strategy.worst]\nlegs = 'long'\ntop = 1\nformation = 1\nskip = 0\nreverse = true\n")]
    public void Benchmark_IsAnAssetASeriesOrAStrategy(string keys)
    {
        using var project = Ran(Account + keys);

        // The gaps are 0.1, 0.1, 0.15 and 0.1, with a mean of 0.1125 and a deviation of 0.025.
        Assert.Equal(0.025 * Math.Sqrt(12), Stored(project, "tracking_error"), 12);
        Assert.Equal(4.5 * Math.Sqrt(12), Stored(project, "information_ratio"), 9);
        Assert.Equal(1.1, Stored(project, "benchmark_beta"), 12);
        Assert.Equal(2.5, Stored(project, "up_capture"), 12);
        Assert.Equal(0.6, Stored(project, "down_capture"), 12);
    }

    [Fact]
    public void Benchmark_ByDefault_IsTheMarketWithInterest_OrElseTheUniverse()
    {
        using var project = Ran(Account);
        Assert.Equal(0.0125 * Math.Sqrt(12), Stored(project, "tracking_error"), 12);

        // With the rate of 0.01 added, this market falls by 0.29 and 0.19.
        project.Write("rates.csv", project.Read("rates.csv").Replace("Index", "Mkt-RF")).Run("evaluation");
        Assert.Equal(0.3 / 0.48, Stored(project, "down_capture"), 12);
    }

    [Fact]
    public void Benchmark_ThatIsAFactor_GetsInterest_ThoughAnotherHasItsRole()
    {
        const string Other = "[series.other]\npath = 'other.csv'\nvalues = 'returns'\n[roles]\nmarket = 'Index'";
        using var project = New($"{Account}benchmark = 'other.Mkt-RF'\n{Other}");
        project.Write("other.csv", project.Read("rates.csv").Replace("RF,Index", "Spare,Mkt-RF")).Run("evaluation");

        // With the rate of 0.01 added, it falls by 0.29 and 0.19.
        Assert.Equal(0.3 / 0.48, Stored(project, "down_capture"), 12);
    }

    [Fact]
    public void Benchmark_ThatIsUnknown_IsRefusedBeforeAnyWork()
    {
        using var project = New(Account + "benchmark = 'Indx'");
        Assert.Contains("a strategy, series or asset named \"Indx\"", project.Refusal());
        Assert.False(File.Exists(project.Options.DatabasePath));
    }

    [Fact]
    public void Exhibit_GivesDrawdownsWithTheirDates_YearsAndBeta()
    {
        const string Exhibits = """
            benchmark = 'B'
            [exhibit.falls]
            strategy = 's'
            statistic = 'worst_drawdown'
            rows = [{ number = [1, 2] }]
            columns = [{ term = ['depth', 'peak', 'trough', 'recovery', 'months'] }]
            [exhibit.others]
            strategy = 's'
            columns = [{ statistic = 'total_return', year = 2000 }, { statistic = 'beta' }]
            """;
        const string Shown = "coalesce(text, round(value, 9)::varchar)";
        using var project = Ran(Account + Exhibits);
        Assert.Equal(
            "-0.2 2000-02 2000-03 2000-04 2.0 -0.1 2000-04 2000-05 not yet 1.0 -0.01 1.1",
            string.Join(' ', project.Rows($"select {Shown} from evaluation.cells order by exhibit, row_number, column_number"))
        );
    }

    [Fact]
    public void Spread_KeepsItsReleasedStatistics_AndTheAlphaOfItsLegSaysThatTheRateIsInIt()
    {
        const string Exhibits = """
            [exhibit.gross]
            strategy = 's'
            on = ['RF']
            columns = [{ statistic = 'alpha', variable = 'long_ret' }]
            [exhibit.net]
            like = 'gross'
            excess = true
            """;
        using var project = Ran(Project.Halves + Exhibits);
        Assert.Empty(project.Rows("from statistics where statistic in ('cagr', 'tracking_error')"));
        Assert.Equal(["gross"], project.Rows("select exhibit from evaluation.exhibits where caveats like '%was not taken off%'"));
    }

    [Fact]
    public void Warnings_SayThatCashEarnsNothing_AndCountTheTradesAtTheMedianCost()
    {
        const string Fee = "cost = 'fee'\n[signal.fee]\nsql = \"select asset, month, 0.001 as value from monthly where asset = 'B'\"\n";
        using var project = new Project(Project.Assets + Account + Fee, Panels.Monthly("A 0.1 0.1", "B 0 0"));
        var warnings = project.Run().Findings.Warnings;
        Assert.Contains("cash earns nothing", warnings.Single(warning => warning.Kind == WarningKind.NoRiskFree).Message);
        Assert.StartsWith("1 trade of s paid", warnings.Single(warning => warning.Kind == WarningKind.MedianCosts).Message);
    }

    private static Project New(string study)
    {
        const string Series = """
            date,RF,Index
            2000-01-31,0.01,0
            2000-02-29,0.01,0
            2000-03-31,0.01,-0.3
            2000-04-30,0.01,0.1
            2000-05-31,0.01,-0.2
            """;
        return new Project(Project.Assets + Rates + study, Prices).Write("rates.csv", Series);
    }

    private static Project Ran(string study)
    {
        var project = New(study);
        project.Run("evaluation");
        return project;
    }

    private static double Stored(Project project, string statistic) =>
        project.Number($"select value from statistics where strategy = 's' and statistic = '{statistic}'");
}
