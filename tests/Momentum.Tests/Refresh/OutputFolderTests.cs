namespace Momentum.Tests.Refresh;

public class OutputFolderTests
{
    private const string Study = Project.Assets + Project.Halves;
    private const string Table = "rows = [{ strategy = 's' }]\ncolumns = [{ statistic = 'mean' }]\n";
    private const string Figure = "curve = 'growth'\ncurves = [{ strategy = 's' }]\n";
    private const string TwoPanels = Figure + "panels = [{ label = 'one' }, { label = 'two' }]\n";
    private static readonly string Prices = Panels.Monthly("A 0.1 0.1 0.2", "B 0 0 0");

    [Fact]
    public void Input_WhereATableWouldGo_IsRefusedBeforeAnyWrite()
    {
        using var project = new Project($"[[assets]]\npath = 'out/tables/prices.csv'\n{Project.Halves}[exhibit.prices]\n{Table}");
        project.Write("out/tables/prices.csv", Prices);
        Assert.Contains("prices.csv: the study reads this file", project.Refusal("reporting"));
        Assert.Equal(
            [project.PathOf("out/tables/prices.csv")],
            Directory.GetFiles(project.Out, "*", SearchOption.AllDirectories).Select(Path.GetFullPath),
            StringComparer.Ordinal
        );
        Assert.Equal(Prices, project.Read("out/tables/prices.csv"));
    }

    [Theory]
    [InlineData("manifest.json")]
    [InlineData("report.html")]
    [InlineData("lineage.dot")]
    [InlineData("tables/summary.md")]
    [InlineData("figures/overview-a.svg")]
    [InlineData("figures")]
    public void SomebodyElsesFile_IsRefusedByName(string name)
    {
        using var project = new Project(Study, Prices).Write($"out/{name}", "{ \"mine\": 1 }");
        Assert.Contains(Path.GetFileName(name), project.Refusal("reporting"));
        Assert.Equal("{ \"mine\": 1 }", project.Read($"out/{name}"));
        Assert.False(File.Exists(project.Options.DatabasePath));
    }

    [Fact]
    public void FileAddedToOurFolder_IsNotOurs_EvenWithoutTheDatabase()
    {
        using var project = Project.Ran(Study, Prices, "reporting");
        File.Delete(project.Options.DatabasePath);
        project.Run();
        project.Write("out/tables/notes.md", "mine").Write("study.toml", $"{Study}[exhibit.notes]\n{Table}");
        Assert.Contains("notes.md: momentum did not write this", project.Refusal("reporting"));
    }

    [Theory]
    [InlineData($"[exhibit.g]\n{TwoPanels}[exhibit.g-a]\n{Figure}", "would write figures/g-a.svg, and so would the exhibit g")]
    [InlineData($"[exhibit.g]\n{TwoPanels}[exhibit.G-A]\n{Figure}", "and so would the exhibit g")]
    [InlineData($"[exhibit.Summary]\n{Table}", "a built-in table")]
    [InlineData($"[exhibit.\"t\\n\"]\n{Table}", "cannot name an exhibit")]
    [InlineData($"[exhibit.Aux]\n{Table}", "Windows allows no file")]
    [InlineData($"[exhibit.com1]\n{Figure}", "Windows allows no file")]
    public void OutputsThatCouldShareAPath_AreRefused(string exhibits, string message)
    {
        using var project = new Project(Study + exhibits, Prices);
        Assert.Contains(message, project.Refusal());
    }

    [Fact]
    public void ExhibitNamedOverview_KeepsItsFiles_AndTheBuiltInOneMoves()
    {
        using var project = Project.Ran($"{Study}[exhibit.overview]\n{TwoPanels}", Prices, "reporting");
        Assert.Contains(">two<", project.Read("out/figures/overview-b.svg"));
        Assert.Contains("Drawdown", project.Read("out/figures/_overview-b.svg"));
    }

    [Fact]
    public void QuestionMarkInThePath_IsRefusedWithNothingWritten()
    {
        using var project = new Project(Study, Prices);
        var outcome = project.Command("run", "study.toml", "--out", "a?b");
        Assert.Equal(2, outcome.Code);
        Assert.Contains("question mark", outcome.Errors);
        Assert.Empty(Directory.GetDirectories(project.Folder));
    }
}
