using System.Xml.Linq;
using Momentum.Stages.Reporting.Formats;

namespace Momentum.Tests.Reporting;

public class EscapingTests
{
    private const string Hostile = "=1+1 <script>x</script> | '); drop table x; -- \\input{y} $a_{b}^{c} & 5% #1 [l](u) *é* 中";

    [Fact]
    public void HostileNames_StayTextInEveryOutput()
    {
        string name = $"\"{Hostile.Replace("\\", "\\\\")}\"";
        string file = "<b>'x'.csv";
        using var project = new Project($"[[assets]]\npath = \"*.csv\"\n[strategy.{name}]\nformation = 1\nskip = 0\ngroups = 2").Write(
            OperatingSystem.IsWindows() ? "'x'.csv" : file,
            Panels.Monthly("@A 0.1 0.2 12", "B 0 0 0.1")
        );
        project.Run();

        Assert.Equal([Hostile], project.Rows("select distinct strategy from strategy_returns"));
        Assert.DoesNotMatch("<script|<b>", project.Read("out/report.html"));
        Assert.Contains("&lt;script&gt;", project.Read("out/report.html"));
        Assert.StartsWith("'=1+1", project.Read("out/tables/summary.csv").Split('\n')[1]);
        Assert.Contains("\n'@A,", project.Read("out/tables/data-quality.csv"));
        Assert.Contains(@"\<script\>x\</script\> \|", project.Read("out/tables/summary.md"));
        Assert.DoesNotContain(@"\input", project.Read("out/tables/summary.tex"));
        Assert.Contains(Hostile, XDocument.Parse(project.Read("out/figures/overview-a.svg")).Root.Value.Replace("\u200B", ""));
    }

    [Fact]
    public void Csv_QuotesOnlyWhereItMust_AndKeepsNullApartFromEmptyText()
    {
        using var text = new StringWriter();
        CsvFormat.WriteRows(text, [[" a ", "b,c", "d\"e", "f\ng", "h\ri", "=1"], [null, "", null], [null]]);
        Assert.Equal(" a ,\"b,c\",\"d\"\"e\",\"f\ng\",\"h\ri\",=1\n,\"\",\n\n", text.ToString());
    }

    [Fact]
    public void Latex_SpecialCharacters_AreEscaped() =>
        Assert.Equal(@"a\_b \& 5\% \#\$ \{\} \textbackslash{}x {[}1{]} é {[}U+4E2D{]}", LatexFormat.Escape(@"a_b & 5% #$ {} \x [1] é 中"));

    [Theory]
    [InlineData(-0.001, "0.00")]
    [InlineData(-0.006, "-0.01")]
    [InlineData(double.PositiveInfinity, "Inf")]
    [InlineData(null, "n/a")]
    public void Cell_IsShownAsAPaperPrintsIt(double? value, string expected) => Assert.Equal(expected, new Cell(value).Shown);

    [Fact]
    public void LookAhead_IsMarkedInEveryFormat()
    {
        var table = new TextTable("t", "T", ["Strategy"], ["Mean"], [new("", ["s"], [new Cell(1) { LookAhead = "it peeks" }])]);
        Assert.All([CsvFormat.Write(table), MarkdownFormat.Write(table), LatexFormat.Write(table)], text =>
            Assert.Contains("it peeks", text)
        );
        Assert.Contains("s †", PlainFormat.Write(table));
    }
}
