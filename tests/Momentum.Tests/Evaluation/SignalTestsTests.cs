using Momentum.Numerics.Descriptive;
using Momentum.Numerics.Regression;
using Momentum.Stages.Evaluation.Statistics;
using Momentum.Stages.Measures;

namespace Momentum.Tests.Evaluation;

public class SignalTestsTests
{
    private const string Last = "[signal.last]\nlike = 'return'\nformation = 1\nskip = 0\n";
    private const string Stored = "[signal.stored]\nsql = 'select asset, month, ret as value from monthly'\n";
    private const string Slope = "[exhibit.e]\non = ['last']\nterm = 'last'\nstatistic = 'fama_macbeth'\n";

    /// <summary>February's returns are 0.01 plus half of January's, and March's are 0.02 less February's.</summary>
    private static readonly string Lines = Panels.Monthly("A 0 0.01 0.01", "B 0.02 0.02 0", "C 0.04 0.03 -0.01", "D 0.1 0.06 -0.04");

    [Fact]
    public void FamaMacBeth_IsTheMeanOfEachMonthsCoefficients()
    {
        const string Columns = "columns = [{ term = ['last', 'constant'] }, { statistic = 'months', variable = 'slope' }]";
        using var project = Project.Ran(Project.Assets + Last + Slope + Columns, Lines, "evaluation");
        Assert.Equal([-0.25, 0.015, 2], Cells(project));
    }

    [Fact]
    public void FamaMacBeth_OnRanksOrWinsorised_ChangesOnlyTheSignal()
    {
        const string Columns = "period = 'feb'\ncolumns = [{ rank = true }, { winsorise = 0.25 }]\n[period.feb]\nthrough = '2000-02'";
        using var project = Project.Ran(Project.Assets + Last + Slope + Columns, Lines, "evaluation");

        // The ranks are 1/4 to 1. The quartiles make the signals 0.015, 0.02, 0.04 and 0.055.
        Assert.Equal([0.064, Math.Round(0.00115 / 0.001025, 9)], Cells(project));
    }

    [Fact]
    public void FamaMacBeth_LeavesOutAMonthWithTooFewAssets()
    {
        string prices = Lines.Replace(",-0.04", ",");
        using var project = Project.Ran(Project.Assets + Last + Slope + "columns = [{ label = 's' }]", prices, "evaluation");
        Assert.Equal([0.5], Cells(project));
    }

    [Theory]
    [InlineData("on = ['lsat'], term = 'lsat'", "last")]
    [InlineData("term = 'lsat'", "Did you mean \"last\"?")]
    [InlineData("on = ['last', 'last']", "twice")]
    [InlineData("rank = true, winsorise = 0.01", "Remove rank or winsorise")]
    [InlineData("excess = true", "excess has no effect")]
    public void FamaMacBeth_RefusesWhatItCannotMean(string keys, string expected)
    {
        using var project = new Project($"{Project.Assets}{Last}{Slope}columns = [{{ {keys} }}]", Lines);
        Assert.Contains(expected, project.Refusal("evaluation"));
    }

    [Fact]
    public void NormalEquations_AgreeWithLeastSquares_AndGiveNothingForCollinearColumns()
    {
        var random = new Numerics.SeededRandom(3);
        double[] Column(double level, double scale) => [.. Enumerable.Range(0, 50).Select(_ => level + (scale * random.Normal()))];
        double[] y = Column(0, 0.1);
        double[][] x = [Column(1e6, 1e3), Column(0, 1e-3), Column(1, 1)];

        Assert.All(Ols.Fit(y, x).Coefficients.Zip(NormalEquations.Fit(y, x)), pair => Assert.Equal(1, pair.First / pair.Second, 8));
        Assert.Null(NormalEquations.Fit(y, [x[2], Array.ConvertAll(x[2], value => (3 * value) + 1)]));
        Assert.Null(NormalEquations.Fit(y, [Column(0.1, 0)]));
    }

    [Fact]
    public void RankIc_IsSpearmansCorrelation_WithTiesGapsAndSignalsOlderThanTheSample()
    {
        var quotes = Panels.Random(2, 30, 18).ConvertAll(quote => quote with { Return = Math.Round(quote.Return, 2) });
        const string Study = """
            [strategy.s]
            signal = 'stored'
            groups = 2
            from = '2001-01'
            [exhibit.e]
            strategy = 's'
            number = 7
            columns = [{ statistic = ['rank_ic', 'rank_ic_t'] }]
            """;
        using var project = Project.Ran(Project.Assets + Stored + Study, quotes.Csv(), "evaluation");

        var pairs = quotes.Join(quotes, then => (then.Asset, then.Month + 7), now => (now.Asset, now.Month), (then, now) => (then, now));
        var months = pairs.GroupBy(pair => pair.now.Month).Where(month => month.Key >= new YearMonth(2001, 1)).OrderBy(month => month.Key);
        double[] ics =
        [
            .. months.Select(month =>
                Correlation.Spearman([.. month.Select(pair => pair.then.Return)], [.. month.Select(pair => pair.now.Return)]).Value
            ),
        ];
        Assert.Equal([Math.Round(ics.Average(), 9), Math.Round(NeweyWest.MeanT(ics, NeweyWest.DefaultLags(6)).Value, 9)], Cells(project));
    }

    [Fact]
    public void EventReturn_FollowsEachCohort_AndItsCurveAddsUp()
    {
        const string Exhibits = """
            [exhibit.e]
            strategy = 's'
            statistic = 'event_return'
            columns = [{ number = [1, 2] }]
            [exhibit.f]
            curve = 'cumulative_event_return'
            curves = [{ strategy = 's' }]
            """;
        using var project = Project.Ran(Project.Assets + Project.Halves + Exhibits, Lines, "evaluation");

        // Both cohorts buy C and D, which beat A and B by 0.03 in February and trail them by as much in March.
        Assert.Equal([0, -0.03], Cells(project));
        Assert.Equal([0, -0.03], project.Numbers("select round(y, 9) + 0 from evaluation.points order by x"));
    }

    [Fact]
    public void Grs_OfOnePortfolio_IsTheSquareOfItsAlphasT()
    {
        double[] factor = [0.02, -0.01, 0.03, 0.00, -0.02, 0.04];
        double[] returns = [0.03, 0.01, 0.02, 0.02, -0.01, 0.05];
        double t = Ols.Fit(returns, [factor]).T[0].Value;
        var (statistic, p) = GrsTest.Of([returns], [factor]).Value;

        Assert.Equal(t * t, statistic, 9);
        Assert.Equal(2 * MathNet.Numerics.Distributions.StudentT.CDF(0, 1, 4, -t), p, 9);
        Assert.Null(GrsTest.Of([returns, returns], [factor]));
    }

    [Theory]
    [InlineData("control = 'size'\ncontrol_groups = 2\ngroups = 3")]
    [InlineData("sort = 'size-2x3'")]
    public void DoubleSort_GetsATableOfItsCells(string keys)
    {
        string study = $"{Project.Assets}[strategy.s]\nformation = 2\n{keys}";
        using var project = Project.Ran(study, Panels.Random(1, 40, 12).Csv(), "evaluation");
        double[] means = project.Numbers(
            "select 100 * avg(ret) from cell_returns where control_group = 2 group by group_number order by group_number"
        );
        double[] shown = project.Numbers(
            "select value from evaluation.cells where exhibit = 's-cells' and row_label = 'High' order by column_number"
        );

        Assert.Equal([.. means, means[2] - means[0]], shown[..4], (one, other) => Math.Abs(one - other) < 1e-9);
        Assert.Equal(
            project.Number("select value from statistics where statistic = 't'"),
            project.Number("select value from evaluation.cells where row_label = 'All' and column_label = 't'"),
            9
        );
    }

    [Fact]
    public void Tests_AfterANewMonthAndAnEditedQuery_EqualAFreshBuild()
    {
        const string Study = """
            [strategy.s]
            groups = 2
            formation = 2
            from = '2000-10'
            [exhibit.e]
            strategy = 's'
            columns = [
              { statistic = 'fama_macbeth', on = ['stored', 'last'], term = 'last' },
              { statistic = ['rank_ic', 'event_return'], number = 5 },
            ]
            """;
        var quotes = Panels.Random(4, 20, 16);
        string stored = Stored.Replace("ret as", "price as");
        string study = Project.Assets + stored + Last + Study;
        using var project = Project.Ran(study, quotes.Where(quote => quote.Month < Panels.Start + 15).Csv(), "evaluation");
        project.Write("prices.csv", quotes.Csv()).Run("evaluation");
        double[] before = Cells(project);

        string edited = study.Replace("price as", "market_value as");
        project.Write("study.toml", edited).Run("evaluation");
        using var fresh = Project.Ran(edited, quotes.Csv(), "evaluation");
        Assert.Equal(Cells(fresh), Cells(project));
        Assert.NotEqual(before[0], Cells(project)[0]);
    }

    private static double[] Cells(Project project) =>
        project.Numbers("select round(value, 9) + 0 from evaluation.cells order by row_number, column_number");
}
