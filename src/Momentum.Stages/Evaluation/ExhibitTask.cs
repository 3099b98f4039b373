using System.Collections.Concurrent;
using Momentum.Stages.Evaluation.Measures;

namespace Momentum.Stages.Evaluation;

/// <summary>Computes the cells of a table or the curves of a figure.</summary>
/// <param name="exhibit">What to compute.</param>
/// <param name="inquiries">The entries whose inputs exist.</param>
/// <param name="needs">What the others need.</param>
/// <param name="caveats">Warnings that belong under it.</param>
/// <param name="isSynthetic">Published figures are never set beside synthetic ones.</param>
internal sealed class ExhibitTask(
    Exhibit exhibit,
    IReadOnlyList<(Entry Entry, Inquiry Inquiry)> inquiries,
    IReadOnlyList<string> needs,
    IReadOnlyList<string> caveats,
    bool isSynthetic
) : WorkTask(StageName.Evaluation, exhibit.Name == "statistics" ? "exhibit statistics" : exhibit.Name)
{
    private readonly List<Input> reads = [.. inquiries.SelectMany(each => each.Inquiry.Inputs).Distinct()];

    public Exhibit Exhibit => exhibit;

    public override string Settings =>
        field ??= Hash.Of(
            string.Join(
                '\n',
                (IEnumerable<object?>)
                    [
                        exhibit,
                        isSynthetic,
                        inquiries.Count,
                        .. needs,
                        .. caveats,
                        .. inquiries.Select(each => each.Inquiry.Seed).Distinct(),
                        .. inquiries
                            .SelectMany(each => each.Inquiry.Involved)
                            .Distinct()
                            .Select(operand => $"{operand.Factor} {operand.Strategy?.Task.Settings}"),
                        .. inquiries.Select(each => each.Inquiry.RiskFree).Distinct().Select(rate => $"{rate}").Distinct(),
                    ]
            )
        );

    public override IEnumerable<Input> Reads => reads;

    public override DateOnly? LastMonthRead { get; } =
        inquiries.Select(each => each.Inquiry.LastMonthRead).DefaultIfEmpty(YearMonth.Latest).Max().LastDay;

    public override IEnumerable<Table> Writes => [Tables.Exhibits, Tables.Cells, Tables.Curves, Tables.Points];

    public override void Build(TaskContext context)
    {
        var empty = inquiries
            .SelectMany(each => each.Inquiry.Operands)
            .Distinct()
            .Where(operand => operand.Returns.Within(operand.Sample).Count == 0)
            .ToHashSet();
        var live = Share([.. inquiries.Where(each => !each.Inquiry.Operands.Any(empty.Contains))]);
        if (exhibit.SameMonths != SameMonths.None)
        {
            live = OnSameMonths(live);
        }

        var results = new Result[live.Count];
        Parallel.For(0, live.Count, context.Parallel, index => results[index] = Compute(live[index].Entry, live[index].Inquiry));
        int undefined = exhibit.Kind == ExhibitKind.Table ? WriteCells(context, results) : WriteCurves(context, results);

        List<string> missing = [.. needs];
        if (empty.Count > 0)
        {
            string names = Words.List(empty.Select(operand => operand.ShortName).Order(StringComparer.Ordinal));
            missing.Add($"returns of {names}, for which the data are too short or too thin.");
        }

        bool isMade = results.Any(result => result.Answer.HasContent);
        if (!isMade && missing.Count == 0)
        {
            missing.Add("more months of data within its sample.");
        }

        WriteExhibit(context, isMade, missing, [.. Notes(results), .. caveats], undefined);
    }

    /// <summary>Lets these cells reuse each other's regressions and fits.</summary>
    private static List<(Entry Entry, Inquiry Inquiry)> Share(List<(Entry Entry, Inquiry Inquiry)> cells, Coverage? months = null)
    {
        var shared = new ConcurrentDictionary<object, Lazy<object?>>();
        return cells.ConvertAll(cell => (cell.Entry, cell.Inquiry with { Shared = shared, SameMonths = months }));
    }

    /// <summary>Cuts the cells of each panel or row to the months that they all have. A cell with no months cuts no other.</summary>
    private List<(Entry Entry, Inquiry Inquiry)> OnSameMonths(List<(Entry Entry, Inquiry Inquiry)> cells)
    {
        var cut = new List<(Entry, Inquiry)>();
        foreach (var compared in cells.GroupBy(cell => (cell.Entry.Panel, exhibit.SameMonths == SameMonths.Row ? cell.Entry.Place.Row : 0)))
        {
            var covered = compared.Select(cell => cell.Inquiry.Coverage).OfType<Coverage>().Where(months => months.Count > 0).ToList();
            cut.AddRange(Share([.. compared], covered.Count > 0 ? Coverage.Shared(covered) : null));
        }

        return cut;
    }

    private Result Compute(Entry entry, Inquiry inquiry)
    {
        bool isTooShort = inquiry.Coverage?.Count < exhibit.MinMonths;
        var answer = isTooShort ? Answer.NotApplicable : Registry.For(exhibit.Kind)[entry.Question.Statistic].Compute(inquiry);
        if (answer.Label is { } label && exhibit.Kind == ExhibitKind.Table)
        {
            entry = entry with { Row = [.. entry.Row.SkipLast(1), label] };
        }

        string? lookAhead = LookAheadReasons.Join(inquiry.Operands.Select(operand => operand.LookAhead));
        return new Result(entry, answer, lookAhead, inquiry.Coverage, isTooShort);
    }

    private List<string> Notes(Result[] results)
    {
        var shown = results.Where(result => result.Answer.HasContent && result.Months is not null);
        var notes = CoverageNotes.For(exhibit.Kind, [.. shown.Select(result => (result.Entry, result.Months!))]);
        var tooShort = results.Where(result => result.IsTooShort).Select(result => result.Entry);
        var names = tooShort.Select(entry => entry.Row.Count > 0 ? string.Join(" / ", entry.Row) : entry.Column).Distinct().ToList();
        if (names.Count > 0)
        {
            notes.Add($"Cells of {Words.List(names)} are left out for having fewer than {exhibit.MinMonths} months.");
        }

        return notes;
    }

    private double? Published(Entry entry)
    {
        if (isSynthetic)
        {
            return null;
        }

        if (exhibit.Paper is null)
        {
            return entry.Published;
        }

        var cell = new CellAddress(exhibit.Name, entry.Panel, string.Join(" / ", entry.Row), entry.Column);
        return PrintedFigures.Of(exhibit.Paper).TryGetValue(cell, out double figure) ? figure : null;
    }

    private void WriteExhibit(TaskContext context, bool isMade, List<string> missing, List<string> notes, int undefined)
    {
        string status = "skipped";
        if (isMade)
        {
            status = missing.Count > 0 ? "partial" : "made";
        }

        context
            .Writer(Tables.Exhibits)
            .Row()
            .Add(exhibit.Name)
            .Add(exhibit.Kind.Word())
            .Add(exhibit.Title)
            .Add(status)
            .Add(missing.Count > 0 ? string.Join('\n', missing) : null)
            .Add(notes.Count > 0 ? string.Join('\n', notes) : null)
            .Add(undefined);
    }

    /// <returns>How many cells are undefined.</returns>
    private int WriteCells(TaskContext context, Result[] results)
    {
        foreach (var (entry, answer, lookAhead, months, _) in results)
        {
            var span = months is { Count: > 0 } ? months.Span : (MonthRange?)null;
            context
                .Writer(Tables.Cells)
                .Row()
                .Add(exhibit.Name)
                .Add(entry.Place.Row + 1)
                .Add(entry.Place.Column + 1)
                .Add(entry.Panel)
                .Add(string.Join('\t', entry.Row))
                .Add(entry.Column)
                .Add(entry.Question.Statistic)
                .Add(entry.Question.Strategy)
                .Add(answer.Value * entry.Display.Scale)
                .Add(answer.Text)
                .Add(entry.Display.Decimals)
                .Add(Published(entry))
                .Add(lookAhead)
                .Add(span?.From.LastDay)
                .Add(span?.Through.LastDay)
                .Add(months?.Count);
        }

        return results.Count(result => result.Answer is { Value: null, Text: null });
    }

    /// <returns>How many curves are undefined.</returns>
    private int WriteCurves(TaskContext context, Result[] results)
    {
        var points = new List<(YearMonth Month, int Position, double X, double Y)>();
        foreach (var (position, (entry, answer, lookAhead, _, _)) in results.Index().Where(each => each.Item.Answer.Points.Count > 0))
        {
            var display = entry.Display;
            context
                .Writer(Tables.Curves)
                .Row()
                .Add(exhibit.Name)
                .Add(position)
                .Add(entry.Panel)
                .Add(answer.Label ?? entry.Column)
                .Add(display.XLabel ?? answer.Axes.X)
                .Add(display.YLabel ?? answer.Axes.Y)
                .Add(display.LogScale)
                .Add(lookAhead)
                .Add((answer.IsLine ? ExhibitKind.Lines : exhibit.Kind).Word());
            var finite = answer.Points.Where(point => double.IsFinite(point.Y));
            points.AddRange(finite.Select(point => (point.Month ?? YearMonth.Earliest, position, point.X, point.Y * display.Scale)));
        }

        foreach (var (month, position, x, y) in points.OrderBy(point => point.Month))
        {
            context.Writer(Tables.Points).Row(month.LastDay).Add(position).Add(x).Add(y);
        }

        return results.Count(result => result.Answer is { Points.Count: 0, Text: null });
    }

    private sealed record Result(Entry Entry, Answer Answer, string? LookAhead, Coverage? Months, bool IsTooShort);
}
