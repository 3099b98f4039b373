namespace Momentum.Stages.Evaluation.Cells;

/// <summary>The months that a cell was computed on. Two are equal only if their gaps are too.</summary>
internal sealed record Coverage
{
    private readonly ValueList<MonthRange> runs;

    public Coverage(IEnumerable<YearMonth> months) => runs = [.. MonthRange.Runs(months)];

    public int Count => runs.Sum(run => run.Count);

    public MonthRange Span => runs.Count == 0 ? MonthRange.None : new MonthRange(runs[0].From, runs[^1].Through);

    /// <summary>The months that all of them have.</summary>
    public static Coverage Shared(IEnumerable<Coverage> all) => all.Distinct().Aggregate(Intersection);

    public bool Contains(YearMonth month) => runs.Any(run => run.Contains(month));

    public override string ToString() => Count == 0 ? "no months" : $"{Span} ({Words.Count(Count, "month")})";

    private static Coverage Intersection(Coverage one, Coverage other) =>
        new(one.Span.Months.Where(month => one.Contains(month) && other.Contains(month)));
}
