using Momentum.Engine.Inspection;

namespace Momentum.Tests.Inspection;

/// <summary>Explanations of every kind of sort, for March 2000, which has returns, and April, which is to come.</summary>
public sealed class ExplanationTests(ExplanationTests.Market market) : IClassFixture<ExplanationTests.Market>
{
    private static readonly YearMonth March = Panels.Start + 2;

    [Theory]
    [InlineData("top", "B", "held")]
    [InlineData("top", "C", "not held: not among the highest")]
    [InlineData("kept", "A", "held: it would not be chosen anew, but keep lets it stay")]
    [InlineData("kept", "B", "held")]
    [InlineData("kept", "D", "not held: not among the highest, or keep left no place free")]
    [InlineData("buffered", "A", "held: it would not be chosen anew, but keep lets it stay")]
    [InlineData("hurdle", "D", "not held: its signal is not above the hurdle, so its share stays in cash")]
    [InlineData("trend", "F", "held short: its signal is not above the hurdle")]
    [InlineData("within", "C", "not held: not among the highest of its industry")]
    [InlineData("within", "D", "held")]
    [InlineData("double", "B", "held")]
    [InlineData("ranks", "A", "not held: its rank is the middle one, which has no weight")]
    [InlineData("ranks", "C", "held")]
    [InlineData("tilted", "C", "not held: its rank is below the middle one")]
    [InlineData("own", "F", "not held: no signal, for want of history or of a value, or because a filter left it out")]
    [InlineData("costly", "B", "held")]
    public void AnAsset_GetsTheVerdictOfItsSort_InThePastAndTheComingMonth(string strategy, string asset, string verdict)
    {
        // March repeats February's returns, so April's portfolio is March's.
        Assert.Equal(verdict, Answer(Explain(strategy, March).OfAsset(asset), "Each cohort").Single()["verdict"]);
        Assert.Equal(verdict.Replace("held", "to be held"), Answer(Explain(strategy, null).OfAsset(asset), "Each cohort").Single()["verdict"]);
        foreach (var month in new[] { March, March + 1 })
        {
            Assert.NotEmpty(Explain(strategy, month).OfStrategy().SelectMany(step => step.Result.Rows).ToList());
        }
    }

    [Fact]
    public void AnAccount_ShowsItsCash_AndItsTotalReturn()
    {
        foreach (var month in new[] { March, March + 1 })
        {
            var capital = Answer(Explain("hurdle", month).OfStrategy(), "Shares of the capital").Single();
            Assert.Equal(["0.5", "0.0", "0.5"], capital.Values);
        }

        Assert.Equal("0.15", Answer(Explain("hurdle", March).OfStrategy(), "What it earned").Single()["total_ret"]);
    }

    [Fact]
    public void ASortByPlaces_ShowsRanks_AndTheSignalsThatEachGroupSpans()
    {
        var cohort = Answer(Explain("kept", March).OfAsset("A"), "Each cohort").Single();
        Assert.Equal(("3", "6"), (cohort["rank"], cohort["out_of"]));
        var winners = Answer(Explain("top", March).OfStrategy(), "Groups")[^1];
        Assert.Equal(("0.2", "0.3"), (winners["lowest_signal"], winners["highest_signal"]));
        Assert.Equal(4, Answer(Explain("double", March).OfStrategy(), "Return of each cell").Count);
    }

    [Fact]
    public void CostsByAsset_AreShown()
    {
        Assert.Equal("fee", Answer(Explain("costly", null).OfStrategy(), "What it is").Single()["cost_signal"]);
        Assert.Equal("0.002", Answer(Explain("costly", null).OfAsset("B"), "Its weight in 2000-04").Single()["cost"]);
        Assert.Equal("0", Answer(Explain("costly", March).OfStrategy(), "What it earned").Single()["traded_at_median_cost"]);
    }

    [Fact]
    public void AMonthAfterTheComingOne_IsRefused_NamingThatOne() =>
        Assert.Contains("coming month is 2000-04", Assert.Throws<InputException>(() => Explain("top", March + 2)).Message);

    private static List<Dictionary<string, string>> Answer(IEnumerable<ExplanationStep> steps, string title)
    {
        var result = steps.First(step => step.Title.StartsWith(title, StringComparison.Ordinal)).Result;
        return [.. result.Rows.Select(row => result.Columns.Select(column => column.Name).Zip(row).ToDictionary())];
    }

    private Explanation Explain(string strategy, YearMonth? month) => new(market.Results, strategy, month);

    public sealed class Market : IDisposable
    {
        private const string Study = """
            [[assets]]
            path = ["prices.csv", "industries.csv"]

            [signal]
            mine = { sql = "select asset, month, ret as value from monthly where asset <> 'F'" }
            fee = { sql = "select asset, month, 0.002 as value from monthly" }
            letter = { sql = "select asset, month, ascii(asset) as value from monthly" }

            [strategy]
            top = { formation = 1, skip = 0, top = 2, legs = "long" }
            kept = { like = "top", keep = 3 }
            hurdle = { like = "top", above = 0.25 }
            within = { like = "top", top = 1, within = "industry" }
            costly = { like = "top", cost = "fee" }
            ranks = { signal = "mine", weights = "rank" }
            tilted = { like = "ranks", legs = "long" }
            buffered = { formation = 1, skip = 0, groups = 3, keep = 2, legs = "long" }
            trend = { formation = 1, skip = 0, sort = "time-series" }
            double = { formation = 1, skip = 0, groups = 2, control = "letter", control_groups = 2 }
            own = { signal = "mine", top = 1 }
            """;

        private readonly Project project = new(
            Study,
            Panels.Monthly("A 0.3 0.1 0.1", "B 0.2 0.3 0.3", "C 0.1 0.05 0.05", "D 0.05 0.2 0.2", "E 0 0.01 0.01", "F -0.1 -0.1 -0.1")
        );

        public Market()
        {
            project.Write("industries.csv", "asset,industry\nA,x\nB,x\nC,x\nD,y\nE,y\nF,y\n").Run("overlays");
            Results = new Results(project.Options.DatabasePath);
        }

        public Results Results { get; }

        public void Dispose()
        {
            Results.Dispose();
            project.Dispose();
        }
    }
}
