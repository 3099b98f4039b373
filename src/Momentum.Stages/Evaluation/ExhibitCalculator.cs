using Momentum.Stages.Evaluation.Cells;

namespace Momentum.Stages.Evaluation;

/// <summary>A cell with its result.</summary>
/// <param name="Cell">Its labels and format.</param>
/// <param name="Result">Its number, word or curve.</param>
/// <param name="LookAhead">What it knows that a trader could not.</param>
/// <param name="Months">The months behind it; null if it reads no returns.</param>
/// <param name="IsTooShort">Whether it is left blank for having fewer months than the exhibit asks for.</param>
internal sealed record ComputedCell(ExhibitCell Cell, CellResult Result, string? LookAhead, Coverage? Months, bool IsTooShort);

/// <summary>Settles the months of an exhibit's cells, and applies their formulas.</summary>
internal sealed class ExhibitCalculator(Exhibit exhibit)
{
    public ComputedCell[] Compute(IEnumerable<PlannedCell> planned, ParallelOptions parallel)
    {
        var shared = new SharedResults { Parallel = parallel };
        var cells = planned.Select(each => new ReadyCell(each.Cell, new CellData(each.Inputs, shared))).ToList();
        if (exhibit.SameMonths != SameMonths.None)
        {
            cells = [.. cells.GroupBy(each => ComparisonOf(each.Cell)).SelectMany(compared => OnSameMonths(compared, parallel))];
        }

        var computed = new ComputedCell[cells.Count];
        void ComputeAt(int index) => computed[index] = Compute(cells[index].Cell, cells[index].Data);

        // A test of a signal spreads its months over the threads, which must not all be waiting for it.
        var byIsTest = Enumerable.Range(0, cells.Count).ToLookup(index => cells[index].Data.Inputs.Definition.TestsSignals);
        foreach (int index in byIsTest[true])
        {
            ComputeAt(index);
        }

        Parallel.ForEach(byIsTest[false].ToList(), parallel, ComputeAt);
        return computed;
    }

    /// <summary>Cuts cells to the months that they all have. A cell with no months cuts no other.</summary>
    private static IEnumerable<ReadyCell> OnSameMonths(IEnumerable<ReadyCell> compared, ParallelOptions parallel)
    {
        var covered = compared.Select(each => each.Data.Coverage).OfType<Coverage>().Where(months => months.Count > 0).ToList();
        var sameMonths = covered.Count > 0 ? Coverage.Shared(covered) : null;

        // What was computed on other months must not be reused.
        var shared = new SharedResults { Parallel = parallel };
        return compared.Select(each => each with { Data = new CellData(each.Data.Inputs, shared, sameMonths) });
    }

    private (string Panel, int Row) ComparisonOf(ExhibitCell cell) =>
        (cell.Panel, exhibit.SameMonths == SameMonths.Row ? cell.RowIndex : 0);

    private ComputedCell Compute(ExhibitCell cell, CellData data)
    {
        var months = data.Coverage;
        bool isTooShort = months?.Count < exhibit.MinMonths;
        var result = isTooShort ? CellResult.NotApplicable : data.Compute();
        if (result.Label is { } label && exhibit.Kind == ExhibitKind.Table)
        {
            cell = cell with { Row = [.. cell.Row.SkipLast(1), label] };
        }

        return new ComputedCell(cell, result, data.Inputs.LookAhead, months, isTooShort);
    }

    private sealed record ReadyCell(ExhibitCell Cell, CellData Data);
}
