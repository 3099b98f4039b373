namespace Momentum.Tests.Evaluation;

public class SameMonthsTests
{
    /// <summary>s earns 0.1, 0.2, 0.3 and 0.4 from February; slow earns the last two of them.</summary>
    private static Project Run(string exhibit) =>
        Project.Ran(
            $"{Project.Assets}{Project.Halves}[strategy.slow]\nlike = 's'\nformation = 3\n[exhibit.t]\n{exhibit}",
            Panels.Monthly("A 0.1 0.1 0.2 0.3 0.4", "B 0 0 0 0 0"),
            until: "reporting"
        );

    private const string ByColumn = "rows = [{ statistic = ['mean', 'max'] }]\ncolumns = [{ strategy = ['s', 'slow'] }]\n";
    private const string ByRow = "columns = [{ statistic = ['mean', 'max'] }]\nrows = [{ strategy = ['s', 'slow'] }]\n";

    [Theory]
    [InlineData(ByColumn)]
    [InlineData(ByRow)]
    [InlineData("curve = 'growth'\ncurves = [{ strategy = ['s', 'slow'] }]")]
    public void DifferentMonths_AreStated(string exhibit)
    {
        using var project = Run(exhibit);
        Assert.Contains(
            "Months: 2000-02 to 2000-05 (4 months) for s; 2000-04 to 2000-05 (2 months) for slow.",
            project.Read("out/report.html")
        );
    }

    [Fact]
    public void DifferentMonths_ThatNoRowOrColumnExplains_AreStatedCellByCell()
    {
        using var project = Run(
            "statistic = 'mean'\nrows = [{ strategy = ['s', 'slow'] }]\ncolumns = [{ label = 'own' }, { label = 'cut', during = 'slow' }]"
        );
        Assert.Contains(
            "(4 months) for s / own; 2000-04 to 2000-05 (2 months) for s / cut, slow / own and slow / cut.",
            project.Read("out/tables/t.md")
        );
    }

    [Theory]
    [InlineData(ByColumn + "same_months = 'row'", "0.35 2")]
    [InlineData(ByRow + "same_months = 'panel'", "0.35 2")]
    [InlineData(ByRow + "same_months = 'row'", "0.25 4")]
    public void SameMonths_CutsToThoseThatAllHave(string exhibit, string first)
    {
        using var project = Run(exhibit);
        Assert.Equal(
            [first],
            project.Rows("select round(value, 9), months from evaluation.cells where row_number = 1 and column_number = 1")
        );
    }

    [Fact]
    public void MinMonths_LeavesOutAShortRow_AndSaysSo()
    {
        using var project = Run(ByRow + "min_months = 3");
        Assert.Equal(["s"], project.Rows("select distinct strategy from evaluation.cells where value is not null"));
        Assert.Contains("Cells of slow are left out for having fewer than 3 months.", project.Read("out/tables/t.md"));
    }

    [Fact]
    public void Requires_SkipsTheExhibitWithoutThatFactor()
    {
        using var project = Run(ByRow + "requires = ['RMW']");
        Assert.Equal(["skipped true"], project.Rows("select status, needs like 'the factor RMW%' from evaluation.exhibits"));
    }
}
