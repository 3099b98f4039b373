using Momentum.Cli.Terminal;
using Momentum.Engine.Setup;
using Momentum.Stages.Evaluation.Statistics;

namespace Momentum.Tests.Commands;

public class CatalogTests
{
    [Fact]
    public void Signals_IncludeThoseOfTheStudyHere()
    {
        using var project = new Project().Write("momentum.toml", "[signal.year]\nlike = 'return'\nformation = 12\ndescription = 'Mine.'");
        var outcome = project.Command("list", "signals");
        Assert.Equal((0, ""), (outcome.Code, outcome.Errors));
        Assert.Matches(
            @"\n  return +\w.*formation = 11[\s\S]*\n  high +\w[\s\S]*Signals of momentum.toml:\n  year +Mine\.",
            outcome.Output
        );
    }

    [Fact]
    public void EveryStatisticPaperAndExample_IsListedWithAMeaning()
    {
        static IEnumerable<string> Names(List<Listing> listings) =>
            listings.SelectMany(listing => listing.Entries).Where(entry => entry.Meaning.Length > 10).Select(entry => entry.Name);

        var examples = Directory.GetFiles(Path.Combine(Tool.Repository, "pipeline", "examples"), "*.toml");
        Assert.Equal(examples.Select(Path.GetFileNameWithoutExtension).Order(), Names(Listings.Examples()).Order());
        Assert.Equal(StatisticCatalog.ByWord.Keys.Order(), Names(Listings.Statistics()).Order());
        Assert.Equal(StudyFile.Presets, Names(Listings.Papers()));
    }

    [Fact]
    public void Listing_OnATerminal_BreaksBetweenWords()
    {
        var listing = new Listing("H", [new("name", "one two three four five six seven eight nine")]);
        Assert.Equal("H:\n  name  one two three four five six\n        seven eight nine\n", ListingText.Of(listing, width: 40));
    }

    [Fact]
    public void Example_IsWrittenOut_ButNeverOverAFile()
    {
        using var project = new Project();
        Assert.Equal(0, project.Command("example", "jegadeesh-titman").Code);
        Assert.Equal(Manual.Example("jegadeesh-titman").ReplaceLineEndings("\n"), project.Read("jegadeesh-titman.toml"));

        project.Write("mine.toml", "mine");
        Assert.Equal(2, project.Command("example", "jegadeesh-titman", "mine.toml").Code);
        Assert.Equal("mine", project.Read("mine.toml"));
        Assert.Throws<InputException>(() => ExampleStudies.Write("nothing", project.PathOf("new.toml")));
        Assert.False(File.Exists(project.PathOf("new.toml")));
    }

    [Theory]
    [InlineData("cagr", null)]
    [InlineData("x", null)]
    [InlineData("upside_deviation", null)]
    [InlineData("sharp", "sharpe")]
    [InlineData("Cvar", "cvar")]
    [InlineData("volatilty", "volatility")]
    [InlineData("vol", "volatility")]
    public void Suggestion_IsOfferedOnlyWhenItIsClose(string wrong, string meant)
    {
        string advice = Words.Suggest(wrong, ["cvar", "var", "t", "sharpe", "volatility", "net_mean", "downside_deviation"]);
        Assert.StartsWith(meant is null ? "The choices are" : $"Did you mean \"{meant}\"?", advice);
    }
}
