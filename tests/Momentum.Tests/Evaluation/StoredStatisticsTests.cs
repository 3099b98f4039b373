using Momentum.Stages.Evaluation.Statistics;

namespace Momentum.Tests.Evaluation;

public class StoredStatisticsTests
{
    private const string Strategies = """
        [period.late]
        from = '2001-01'
        [strategy.short]
        formation = 2
        groups = 3
        cost = 0.002
        [strategy.long]
        formation = 4
        holding = 3
        groups = 3
        from = '2000-10'
        [strategy.peeking]
        base = 'short'
        overlay = 'partial-moment-switch'
        bounds = 'sample'
        [strategy.spread]
        series = 'ff.SMB'

        """;

    [Fact]
    public void EveryStatisticOfTheView_HasTheSameValueInAnExhibit()
    {
        string words = string.Join(", ", StatisticCatalog.Stored.Select(statistic => $"'{statistic.Word}'"));
        string exhibit = $$"""
            [exhibit.e]
            panels = [{ period = ['all', 'late'] }]
            rows = [{ strategy = ['short', 'long', 'peeking', 'spread'] }]
            columns = [{ statistic = [{{words}}] }]
            """;
        using var project = New(Strategies + exhibit);
        project.Run("evaluation");

        string[] stored = project.Rows("select strategy, period, statistic, value from statistics order by all");
        Assert.Equal(stored, project.Rows("select strategy, panel, statistic, value from evaluation.cells order by all"));
        Assert.Equal(
            "deflated_sharpe log_mean long_mean net_mean net_sharpe net_t omitted short_mean trials turnover".Split(' '),
            project.Rows(
                """
                select statistic from statistics
                where strategy = 'short' and period = 'late' and value is not null
                    and regexp_matches(statistic, '^(net_|long_|short_|log_|turnover|omitted|trials|deflated)')
                order by all
                """
            )
        );
        Assert.Equal(["3.0"], project.Rows("select distinct value from evaluation.cells where statistic = 'trials'"));
        Assert.Equal(["peeking"], project.Rows("select distinct strategy from statistics where statistic ^@ 'deflated' and value is null"));
    }

    [Fact]
    public void Trials_InAnExhibit_FollowAStrategyThatItDoesNotName()
    {
        const string Exhibit = "[exhibit.e]\nstrategy = 'short'\ncolumns = [{ statistic = 'trials' }]\n";
        using var project = New(Strategies + Exhibit);
        project.Run("evaluation");
        Assert.Equal(3, project.Number("select value from evaluation.cells"));

        project.Write("study.toml", $"{project.Read("study.toml")}[strategy.another]\nseries = 'ff.HML'\n").Run("evaluation");
        Assert.Equal(4, project.Number("select value from evaluation.cells"));
    }

    private static Project New(string study) =>
        new Project(Project.Assets + Panels.Series + study, Panels.Random(1, 15, 24, daily: true).Csv()).WithSeries(1, 24);
}
