using System.Text.RegularExpressions;
using Momentum.Stages.Reporting.Formats;

namespace Momentum.Tests.Reporting;

/// <summary>What the files say. .ci/latex checks that they compile and fit their pages.</summary>
public class LatexTests
{
    private const string Study = Project.Assets + Project.Halves + "[strategy.slow]\nformation = 2\nskip = 0\ngroups = 2\n";

    private static readonly string Prices = Panels.Random(1, 12, 24).Csv();

    [Theory]
    [InlineData(1.64, "")]
    [InlineData(1.65, @"\rlap{$^{*}$}")]
    [InlineData(-1.97, @"\rlap{$^{**}$}")]
    [InlineData(2.58, @"\rlap{$^{***}$}")]
    public void T_GoesUnderItsEstimate_WhichTakesItsStars(double t, string stars)
    {
        var table = new TextTable("t", "T", [""], ["Mean", "t"], [new("", ["s"], [Of("mean", 0.5), Of("t", t)])]);
        string shown = $"{t:0.00}".Replace("-", "$-$");
        Assert.Contains($"s & 0.50{stars} \\\\\n & {{(}}{shown}\\rlap{{)}} \\\\", LatexFormat.WriteForJournal(table, hasStars: true));
        Assert.DoesNotContain("*", LatexFormat.WriteForJournal(table, hasStars: false));
        Assert.Contains($"s & 0.50 & {shown} \\\\", LatexFormat.Write(table));
    }

    [Fact]
    public void TwoKindsOfT_InRows_TakeTwoKindsOfBracket()
    {
        TextRow[] rows = [new("", ["Mean"], [Of("mean", 0.5)]), new("", ["a"], [Of("t_plain", 2)]), new("", ["b"], [Of("t", 1)])];
        string tex = LatexFormat.WriteForJournal(new TextTable("t", "T", [""], ["s"], rows), hasStars: true);
        Assert.Contains("Mean & 0.50\\rlap{$^{**}$} \\\\\n & {(}2.00\\rlap{)} \\\\\n & {[}1.00\\rlap{]} \\\\", tex);
        Assert.Contains("In round brackets are ordinary t{-}statistics. In square brackets are Newey{-}West", tex);
    }

    [Theory]
    [InlineData("statistic = 't'", true)]
    [InlineData("statistic = 't', lags = 2", true)]
    [InlineData("statistic = 't', strategy = 'slow'", false)]
    [InlineData("statistic = 't', variable = 'long_ret'", false)]
    [InlineData("statistic = 'net_t'", false)]
    public void T_OfSomethingElse_KeepsItsColumn(string second, bool moves)
    {
        string exhibit = $"[exhibit.e]\nstrategy = 's'\ncolumns = [{{ statistic = 'mean' }}, {{ label = 'Second', {second} }}]";
        using var project = Project.Ran(Study + exhibit, Prices, "reporting");
        Assert.Equal(moves, !project.Read("out/tables/journal/e.tex").Contains("Second"));
    }

    [Fact]
    public void CrossedColumns_GetSpanningHeaders_AndStarsFollowTheKey()
    {
        const string Exhibit = "[exhibit.e]\ncolumns = [[{ strategy = ['s', 'slow'] }], [{ statistic = ['mean', 't', 'max'] }]]";
        using var project = Project.Ran(Study + Exhibit, Prices, "reporting");
        Assert.Contains(
            "\\multicolumn{2}{c}{s} & \\multicolumn{2}{c}{slow} \\\\\n\\cmidrule(lr){2-3}\\cmidrule(lr){4-5}\n & mean & max & mean & max",
            project.Read("out/tables/journal/e.tex")
        );
        Assert.DoesNotContain("stars", project.Read("out/tables/journal/e.tex"));
        project.Write("study.toml", $"stars = true\n{Study}{Exhibit}").Run();
        Assert.Contains("three stars", project.Read("out/tables/journal/e.tex"));
    }

    [Theory]
    [InlineData(8, 3, false)]
    [InlineData(14, 120, true)]
    [InlineData(60, 70, false)]
    public void LargeTable_IsTurnedOrSplit_AndKeepsEachFigureOnce(int columns, int rows, bool isTurned)
    {
        TextRow Row(int row) => new($"P{row / 50}", ["r"], [.. Enumerable.Range(row * columns, columns).Select(n => new Cell(1000 + n))]);
        var table = new TextTable("t", "T", [""], [.. Enumerable.Repeat("c", columns)], [.. Enumerable.Range(0, rows).Select(Row)]);
        string journal = LatexFormat.WriteForJournal(table, hasStars: false);
        Assert.Equal(isTurned, journal.Contains("sidewaystable"));
        Assert.DoesNotMatch("sideways|rule", LatexFormat.Write(table));
        Assert.All([journal, LatexFormat.Write(table)], tex =>
        {
            Assert.DoesNotContain(@"\tiny", tex);
            var figures = Regex.Matches(tex, @"(\d+)\.00").Select(match => int.Parse(match.Groups[1].Value));
            Assert.Equal(Enumerable.Range(1000, rows * columns), figures.Order());
        });
    }

    [Fact]
    public void Formula_IsMathematicsInLatexOnly_AndOnlyWhenAskedFor()
    {
        const string Rest = "strategy = 's'\nlet = { k = 3 }\ncolumns = [{ statistic = 'mean', label = ";
        string asked = $"[exhibit.e]\nmath = true\n{Rest}'$\\sigma_{{k}}^{{2}}$ at {{k}}% or \\$1' }}]\n";
        using var project = Project.Ran($"{Study}{asked}[exhibit.f]\n{Rest}'$\\alpha$' }}]", Prices, "reporting");
        Assert.All(["e.tex", "journal/e.tex"], file =>
            Assert.Contains(@"$\sigma _{{k}}^{{2}}$ at 3\% or \$1", project.Read($"out/tables/{file}"))
        );
        Assert.All(["tables/e.csv", "report.html"], file => Assert.Contains("σ_k² at 3% or $1", project.Read($"out/{file}")));
        Assert.Contains(@"\$\textbackslash{}alpha\$", project.Read("out/tables/journal/f.tex"));
    }

    [Theory]
    [InlineData(@"$\mathbf{x}$", "$x$", @"$\mathbf{x}$ \mathbf{{x}}; x x")]
    [InlineData("x", @"$\mathbf{x}$", @"x ; $\mathbf{x}$ \mathbf{{x}}")]
    [InlineData("$x_t$", "$x_{t}$", "x_t x_{t}; x_t x_{t}")]
    public void Labels_WithOnePlainText_EachKeepTheirOwnFormula(string first, string second, string expected)
    {
        string columns = $"columns = [{{ label = '{first}' }}, {{ label = '{second}' }}]";
        string study = $"{Study}[exhibit.e]\nmath = true\nstrategy = 's'\nstatistic = 'mean'\n{columns}";
        var exhibit = new StudyFile("s.toml", study).Resolve().Exhibits.Single(each => each.Name == "e");
        string Tex(string plain) => exhibit.MathLabels.SingleOrDefault(label => label.Plain == plain)?.Parts[1].Tex;

        Assert.Equal(expected, string.Join("; ", exhibit.Cells.Select(cell => $"{cell.Column} {Tex(cell.Column)}")));
    }

    [Theory]
    [InlineData(@"$\input{notes}$", @"\input, which is not an allowed command")]
    [InlineData(@"$\alpah$", "Did you mean \"alpha\"?")]
    [InlineData("$^^5c$", "cannot have ^ there")]
    [InlineData("$a % b$", "cannot have % there")]
    [InlineData("$a & b$", "cannot have & there")]
    [InlineData(@"$a \\ b$", "not an allowed command")]
    [InlineData("$a}$", "closes a brace")]
    [InlineData("${a$", "opens a brace")]
    [InlineData("$a^b ^c$", "twice on one symbol")]
    [InlineData(@"$\frac{a}$", "ends too soon")]
    [InlineData("${{{{{{{{{{{a}}}}}}}}}}}$", "nested")]
    [InlineData("$$", "is empty")]
    [InlineData("$5", "does not close")]
    public void Formula_BeyondWhatIsAllowed_IsRefused(string title, string message)
    {
        string study = $"{Study}[exhibit.e]\nmath = true\ntitle = '{title}'\ncolumns = [{{ strategy = 's', statistic = 'mean' }}]";
        Assert.Contains(message, Assert.Throws<InputException>(() => new StudyFile("s.toml", study).Resolve()).Message);
    }

    private static Cell Of(string statistic, double value) => new(value) { Inference = Inference.Of(statistic) };
}
