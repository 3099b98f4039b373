using Momentum.Numerics.Descriptive;
using Momentum.Stages.Reporting.Formats;

namespace Momentum.Stages.Reporting.Sweeps;

/// <summary>The tables of one sweep.</summary>
internal sealed class SweepTables(SweepOutcomes outcomes)
{
    private const string DistributionNote =
        "Means are monthly, Sharpe ratios are annual, and t is Newey-West. Each variant counts once, over all the months that it has. "
        + "The interquartile range is also called the non-standard error.";

    private const string SignificanceNote =
        "Significant means that t is beyond 1.96, which is the 5% level for one test. The variants share their data, "
        + "so they are not independent tests.";

    private const string EffectNote = "Each figure is the average size of the gap between two variants that differ in that choice alone.";

    private static readonly string[] Headings = [.. Measure.All.Select(measure => measure.Heading)];

    private static readonly (string Label, double Level)[] Quantiles =
    [
        ("Lowest", 0),
        ("Lower quartile", 0.25),
        ("Median", 0.5),
        ("Upper quartile", 0.75),
        ("Highest", 1),
    ];

    public string Query => $"select * from sweep_variants where sweep = {Sql.Literal(outcomes.Sweep.Name)} order by mean;";

    /// <summary>None if no variant earned a return.</summary>
    public List<TextTable> All() => outcomes.Variants.Count == 0 ? [] : [Distribution(), Effects(), Choices()];

    /// <summary>Where only some variants look ahead, the others also get a panel to themselves.</summary>
    public TextTable Distribution()
    {
        var tradable = outcomes.All.Where(outcome => outcome.LookAhead is null).ToList();
        bool isMixed = tradable.Count > 0 && tradable.Count < outcomes.All.Count;
        var rows = Spread(isMixed ? "All variants" : "", outcomes.All);
        if (isMixed)
        {
            rows.AddRange(Spread("Those that do not look ahead", tradable));
        }

        return Table("distribution", "the spread of results", [""], Headings, rows) with { Notes = [DistributionNote] };
    }

    /// <summary>The choice that moves the mean most comes first.</summary>
    public TextTable Effects()
    {
        string? lookAhead = LookAheadOf(outcomes.All);
        var rows = outcomes.Choices.Select(choice =>
            Row("", choice.Key, lookAhead, measure => new Cell(choice.Effect(outcomes.Variants, measure)))
        );
        var ranked = rows.OrderByDescending(row => Math.Round(row.Cells[0].Value ?? -1, 10));
        return Table("effects", "how far each choice moves the result", ["Choice"], Headings, [.. ranked]) with { Notes = [EffectNote] };
    }

    public TextTable Choices()
    {
        var rows = new List<TextRow> { Medians("All variants", "", outcomes.All) };
        foreach (var choice in outcomes.Choices)
        {
            var byLevel = outcomes.Variants.ToLookup(choice.LevelOf, variant => variant.Outcome);
            rows.AddRange(choice.Levels.Select((label, level) => Medians(choice.Key, label, [.. byLevel[level]])));
        }

        string[] columns = [.. Headings, "Significant, positive %", "Significant, negative %", "Variants"];
        return Table("choices", "the median result of each choice", ["Choice", "Value"], columns, rows) with { Notes = [SignificanceNote] };
    }

    private static string? LookAheadOf(IEnumerable<Outcome> some) =>
        LookAheadReasons.Join(some.Select(outcome => outcome.LookAhead).Distinct());

    private static TextRow Row(string panel, string label, string? lookAhead, Func<Measure, Cell> cellOf) =>
        new(panel, [label], [.. Measure.All.Select(measure => cellOf(measure) with { LookAhead = lookAhead })]);

    private static TextRow Medians(string key, string value, IReadOnlyList<Outcome> some)
    {
        Cell Share(Func<Outcome, bool> counts) => new(some.Count == 0 ? null : 100.0 * some.Count(counts) / some.Count, Decimals: 0);

        List<Cell> cells = [.. Measure.All.Select(measure => new Cell(measure.Median(some)))];
        cells.Add(Share(outcome => outcome.IsSignificantlyPositive));
        cells.Add(Share(outcome => outcome.IsSignificantlyNegative));
        cells.Add(Cell.OfCount(some.Count));
        string? lookAhead = LookAheadOf(some);
        return new TextRow("", [key, value], cells.ConvertAll(cell => cell with { LookAhead = lookAhead }));
    }

    private List<TextRow> Spread(string panel, IReadOnlyList<Outcome> some)
    {
        var figures = Measure.All.ToDictionary(measure => measure, measure => measure.Sorted(some));
        double? Quantile(Measure measure, double level) => Moments.Quantile(figures[measure], level);

        string? lookAhead = LookAheadOf(some);
        var rows = Quantiles.Select(each => Row(panel, each.Label, lookAhead, measure => new Cell(Quantile(measure, each.Level)))).ToList();
        rows.Add(Row(panel, "Interquartile range", lookAhead, measure => new Cell(Quantile(measure, 0.75) - Quantile(measure, 0.25))));
        if (outcomes.Own is { } own)
        {
            rows.Add(Row(panel, "Your choice", own.LookAhead, measure => new Cell(measure.Of(own))));
            rows.Add(Row(panel, "Variants below it %", lookAhead, measure => new Cell(measure.PercentBelow(own, some), Decimals: 0)));
        }

        return rows;
    }

    private TextTable Table(string part, string title, string[] stub, string[] columns, List<TextRow> rows) =>
        new(OutputPaths.OfSweep(outcomes.Sweep, part), $"Sweep {outcomes.Sweep.Name}: {title}", stub, columns, rows)
        {
            Sql = Query,
            IsSynthetic = outcomes.IsSynthetic,
        };
}
