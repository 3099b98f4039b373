using Momentum.Numerics.Descriptive;
using Momentum.Numerics.Performance;
using Momentum.Numerics.Regression;
using Momentum.Stages.Reporting.Formats;
using Momentum.Stages.Reporting.Page.Blocks;
using Momentum.Stages.Reporting.Page.TearSheets;

namespace Momentum.Stages.Reporting.Page.Sections;

/// <summary>Makes the comparisons of a paper's claim, each before costs and on the months that both its strategies have.</summary>
internal sealed class ClaimTest
{
    private const int FewestMonths = 12;

    private readonly Paper paper;
    private readonly bool isSynthetic;
    private readonly List<Outcome> outcomes;

    public ClaimTest(Paper paper, ReportInputs inputs)
    {
        this.paper = paper;
        isSynthetic = inputs.IsSynthetic;
        var strategies = inputs.Strategies.ToDictionary(strategy => strategy.Name);
        outcomes = [.. paper.Claim.Comparisons.Select(comparison => Compare(comparison, strategies)).OfType<Outcome>()];
    }

    private bool IsOnSharpe => paper.Claim.Measure == ClaimMeasure.Sharpe;

    private string Measure => IsOnSharpe ? "Sharpe ratio" : "mean return";

    private int Higher => outcomes.Count(outcome => outcome.Ours > outcome.Theirs);

    private int ClearlyHigher => outcomes.Count(outcome => outcome.T >= Highlights.ClearT);

    private int ClearlyLower => outcomes.Count(outcome => outcome.T <= -Highlights.ClearT);

    private int Untested => paper.Claim.Comparisons.Count - outcomes.Count;

    public Verdict Verdict() => new(paper.Name, paper.Citation.TrimEnd('.'), paper.Claim.Text, Answer(), Evidence());

    /// <summary>Null if no comparison could be made.</summary>
    public Block? Table()
    {
        if (outcomes.Count == 0)
        {
            return null;
        }

        string title = IsOnSharpe ? "The claim, in annual Sharpe ratios" : "The claim, in mean returns (% a month)";
        string ofGap = IsOnSharpe ? "the gap between the two returns, each over its own deviation" : "the gap between the two returns";
        string[] columns = ["Method", "Against", "t", "Months"];
        var table = new TextTable($"_claim-{paper.Name}", title, ["Comparison"], columns, outcomes.ConvertAll(RowOf))
        {
            Notes = [$"Simple returns before costs, in the months that both strategies have. The t is Newey-West, of {ofGap}."],
            IsSynthetic = isSynthetic,
        };
        return TableBlock.Compact(table);
    }

    private static TextRow RowOf(Outcome outcome)
    {
        Cell[] cells = [new(outcome.Ours), new(outcome.Theirs), new(outcome.T), Cell.OfCount(outcome.Months)];
        return new TextRow("", [outcome.Label], [.. cells.Select(cell => cell with { LookAhead = outcome.LookAhead })]);
    }

    private static double[] OverDeviation(double[] returns)
    {
        double deviation = Moments.Deviation(returns)!.Value;
        return Array.ConvertAll(returns, ret => ret / deviation);
    }

    private string Answer()
    {
        string data = isSynthetic ? "on synthetic data" : "on these data";
        if (outcomes.Count == 0)
        {
            return $"Not tested {data}";
        }

        return Untested == 0 ? $"{Finding()} {data}" : $"{Finding()} {data}, as far as it could be tested";
    }

    private string Finding()
    {
        if (ClearlyHigher == outcomes.Count)
        {
            return "Holds";
        }

        if (ClearlyHigher == 0)
        {
            return ClearlyLower == 0 ? "Inconclusive" : "Does not hold";
        }

        return ClearlyLower == 0 && 2 * Higher > outcomes.Count ? "Holds in part" : "Mixed";
    }

    private string Evidence()
    {
        if (outcomes.Count == 0)
        {
            return $"The data do not give its strategies {FewestMonths} months to compare.";
        }

        static string Some(int count) => count == 0 ? "none" : $"{count}";
        List<string> sentences =
        [
            $"The {Measure} is higher in {Higher} of {Words.Count(outcomes.Count, "comparison")}.",
            $"Beyond chance (a t of {Highlights.ClearT} or more), it is higher in {Some(ClearlyHigher)} and lower in {Some(ClearlyLower)}.",
        ];
        if (Untested > 0)
        {
            sentences.Add($"The data do not allow {Untested} more.");
        }

        int peeking = outcomes.Count(outcome => outcome.LookAhead is not null);
        if (peeking > 0)
        {
            sentences.Add($"In {peeking}, a strategy looks ahead: {LookAheadReasons.Join(outcomes.Select(outcome => outcome.LookAhead))}.");
        }

        return string.Join(' ', sentences.Append(paper.Claim.Caveat)).TrimEnd();
    }

    private Outcome? Compare(Comparison comparison, Dictionary<string, StrategyResults> strategies)
    {
        if (!strategies.TryGetValue(comparison.Strategy, out var ours) || !strategies.TryGetValue(comparison.Versus, out var theirs))
        {
            return null;
        }

        var pair = Series.Align(ours.Returns.Within(ours.Definition.Sample), theirs.Returns.Within(theirs.Definition.Sample));
        int months = pair[0].Count;
        if (months < FewestMonths || Measured(pair[0]) is not { } first || Measured(pair[1]) is not { } second)
        {
            return null;
        }

        double[][] scaled = Array.ConvertAll(pair, series => IsOnSharpe ? OverDeviation(series.Values) : series.Values);
        double? t = NeweyWest.MeanT([.. scaled[0].Zip(scaled[1], (one, other) => one - other)], NeweyWest.DefaultLags(months));
        return new Outcome(comparison.Label, first, second, t, months, LookAheadReasons.Join(ours.LookAhead, theirs.LookAhead));
    }

    private double? Measured(Series returns) =>
        IsOnSharpe ? Math.Sqrt(12) * Ratios.Sharpe(returns.Values) : 100 * Moments.Mean(returns.Values);

    private sealed record Outcome(string Label, double Ours, double Theirs, double? T, int Months, string? LookAhead);
}
