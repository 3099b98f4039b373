using Momentum.Engine.Inspection;
using Momentum.Warehouse.Storage;

namespace Momentum.Tests.Inspection;

public sealed class ResultsTests : IDisposable
{
    private readonly Project project = Project.Ran(
        $"{Project.Assets}[universe]\nscreens = ['spikes']\nmin_price = 1\n[strategy.s]\nformation = 2\nskip = 0\ngroups = 3",
        "asset,date,ret,price\n"
            + string.Concat(
                (
                    (string[])
                        [
                            "WIN 0.3 0.3 0.05 9",
                            "MID 0.1 0.1 0 9",
                            "MID2 0.11 0.1 0 9",
                            "LOSE 0 0 0.01 9",
                            "GONE -0.1 0 - 9",
                            "CHEAP 0.5 0.5 0 0.5",
                            "NEW - 0.2 0 9",
                            "SPIKE 0.1 20 0 9",
                        ]
                )
                    .Select(line => line.Split(' '))
                    .SelectMany(words =>
                        words[1..^1].Select((ret, month) => $"{words[0]},{Panels.Start + month},{ret},{(ret == "-" ? "" : words[^1])}\n")
                    )
            )
    );

    [Theory]
    [InlineData("WIN", "held")]
    [InlineData("MID", "in a middle group")]
    [InlineData("GONE", "no return or market value in the month held")]
    [InlineData("CHEAP", "fails the universe rule min_price")]
    [InlineData("NEW", "no signal")]
    [InlineData("SPIKE", "a screen removed it")]
    public void Explain_AnAsset_SaysWhyItWasOrWasNotHeld(string asset, string verdict)
    {
        using var results = new Results(project.Options.DatabasePath);
        var findings = new Explanation(results, "s", Panels.Start + 2).OfAsset(asset).ToList();
        Assert.Equal("prices.csv", findings[0].Result.Rows.Single()[0]);
        Assert.Contains(verdict, findings.Single(finding => finding.Title == "Each cohort").Result.Rows.Single()[^1]);
        Assert.Equal(asset == "WIN" ? 1 : 0, findings[^1].Result.Rows.Count());
    }

    [Fact]
    public void Explain_AMonth_GivesContributionsThatAddUp_AndSqlThatGivesEachAnswer()
    {
        using var results = new Results(project.Options.DatabasePath);
        var findings = new Explanation(results, "s", Panels.Start + 2).OfStrategy().ToList();
        Assert.Equal(0.015, findings[^1].Result.Rows.Sum(row => double.Parse(row[^1])), 1e-12);
        Assert.All(findings, finding => Assert.Equal(finding.Result.Rows, results.Query(finding.Sql).Rows));
        Assert.Contains(
            "run from 2000-03 to 2000-03",
            Assert.Throws<InputException>(() => new Explanation(results, "s", Panels.Start)).Message
        );
    }

    [Theory]
    [InlineData("delete from portfolios.returns")]
    [InlineData("select 1; drop view holdings")]
    [InlineData("copy (select 1) to '{db}'")]
    [InlineData("attach '{db}' as again (read_write)")]
    [InlineData("selec 1")]
    public void Query_AnythingButOneSelect_IsRefusedAndChangesNothing(string sql)
    {
        string before = Hash.OfFile(project.Options.DatabasePath);
        Assert.Throws<InputException>(() => project.Rows(sql.Replace("{db}", project.Options.DatabasePath)));
        Assert.Equal(before, Hash.OfFile(project.Options.DatabasePath));
    }

    [Theory]
    [InlineData("csv", "d,x,t,n,i\n2000-01-31,0.30000000000000004,\"a,\"\"b\"\"\",,inf\n")]
    [InlineData(
        "json",
        "[\n  {\"d\": \"2000-01-31\", \"x\": 0.30000000000000004, \"t\": \"a,\\u0022b\\u0022\", \"n\": null, \"i\": \"inf\"}\n]\n"
    )]
    public void Query_Format_HasIsoDatesAndRoundTripNumbers(string format, string expected)
    {
        using var results = new Results(project.Options.DatabasePath);
        var text = new StringWriter();
        QueryFormats.ByName[format](
            results.Query("select date '2000-01-31' d, 0.1::double + 0.2 x, 'a,\"b\"' t, null::double n, 'inf'::double i;"),
            text
        );
        Assert.Equal(expected, text.ToString());
    }

    [Theory]
    [InlineData("it's.csv")]
    [InlineData("h.parquet")]
    public void Export_ReadsBackAsTheView(string file)
    {
        using (var results = new Results(project.Options.DatabasePath))
        {
            Assert.Equal(3, results.Export("holdings", project.PathOf(file)));
            Assert.Contains(
                "holdings",
                Assert.Throws<InputException>(() => results.Export("holding; drop", project.PathOf(file))).Message
            );
        }

        Assert.Equal(project.Rows("from holdings order by all"), project.Rows($"from {Sql.Literal(project.PathOf(file))}"));
    }

    [Fact]
    public void Export_OverAFileThatTheStudyReads_IsRefused()
    {
        string before = project.Read("prices.csv");
        using var results = new Results(project.Options.DatabasePath);
        Assert.Contains(
            "a run read this file",
            Assert.Throws<InputException>(() => results.Export("holdings", project.PathOf("prices.csv"))).Message
        );
        Assert.Equal(before, project.Read("prices.csv"));
    }

    public void Dispose() => project.Dispose();
}
