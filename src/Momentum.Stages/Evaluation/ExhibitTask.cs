using Momentum.Stages.Evaluation.Cells;

namespace Momentum.Stages.Evaluation;

/// <summary>A cell of an exhibit whose inputs exist.</summary>
internal sealed record PlannedCell(ExhibitCell Cell, CellInputs Inputs);

/// <summary>Computes and stores the cells of a table or the curves of a figure.</summary>
/// <param name="exhibit">What to compute.</param>
/// <param name="cells">The cells whose inputs exist.</param>
/// <param name="needs">What the others need.</param>
/// <param name="caveats">Warnings that belong under it.</param>
/// <param name="isSynthetic">Published figures are never set beside synthetic ones.</param>
internal sealed class ExhibitTask(
    Exhibit exhibit,
    IReadOnlyList<PlannedCell> cells,
    IReadOnlyList<string> needs,
    IReadOnlyList<string> caveats,
    bool isSynthetic
) : WorkTask(StageName.Evaluation, exhibit.Name == "statistics" ? "exhibit statistics" : exhibit.Name)
{
    private readonly List<Input> reads = [.. cells.SelectMany(cell => cell.Inputs.Reads()).Distinct()];

    public Exhibit Exhibit => exhibit;

    public override string Settings => field ??= Hash.Of(string.Join('\n', SettingLines()));

    public override IEnumerable<Input> Reads => reads;

    public override DateOnly? LastMonthRead { get; } =
        cells.Select(cell => cell.Inputs.LastMonthRead).DefaultIfEmpty(YearMonth.Latest).Max().LastDay;

    public override IEnumerable<Table> Writes => [Tables.Exhibits, Tables.Cells, Tables.Curves, Tables.Points];

    public override void Build(TaskContext context)
    {
        var sources = cells.SelectMany(cell => cell.Inputs.Sources).Distinct();
        var withoutReturns = sources.Where(source => source.Returns.Within(source.Sample).Count == 0).ToHashSet();
        var computable = cells.Where(cell => !cell.Inputs.Sources.Any(withoutReturns.Contains));
        var computed = new ExhibitCalculator(exhibit).Compute(computable, context.Parallel);

        var missing = needs.ToList();
        if (withoutReturns.Count > 0)
        {
            string names = Words.List(withoutReturns.Select(source => source.ShortName).Order(StringComparer.Ordinal));
            missing.Add($"returns of {names}, for which the data are too short or too thin.");
        }

        if (missing.Count == 0 && !computed.Any(cell => cell.Result.HasContent))
        {
            missing.Add("more months of data within its sample.");
        }

        List<string> notes = [.. CoverageNotes.For(exhibit, computed), .. caveats];
        new ExhibitWriter(context, exhibit, isSynthetic).Write(computed, missing, notes);
    }

    private List<string> SettingLines()
    {
        var inputs = cells.Select(cell => cell.Inputs).ToList();
        var involved = inputs.SelectMany(each => each.Involved).Distinct();
        List<string> lines = [$"{exhibit}", $"{isSynthetic}", $"{cells.Count}", .. needs, .. caveats];
        lines.AddRange(inputs.Select(each => each.Seed).Distinct().Select(seed => $"{seed}"));
        lines.AddRange(involved.Select(source => $"{source.Label} {source.Factor} {source.Strategy?.Task.Settings}"));
        lines.AddRange(inputs.Select(each => $"{each.RiskFree}").Distinct());
        lines.AddRange(inputs.Select(each => each.Family?.Settings).OfType<string>().Distinct());
        lines.AddRange(inputs.Select(each => each.Benchmark).OfType<Benchmark>().Distinct().Select(benchmark => $"{benchmark}"));
        lines.AddRange(inputs.SelectMany(each => each.Signals).Distinct().Select(signal => signal.Label));
        lines.AddRange(inputs.Select(each => each.Universe?.LookAhead).OfType<string>().Distinct());
        return lines;
    }
}
