namespace Momentum.Stages.Evaluation;

/// <summary>Words the months behind an exhibit, so that no reader compares two samples unawares.</summary>
internal static class CoverageNotes
{
    /// <summary>Beyond so many names a note is no longer read, and points to the stored cells.</summary>
    private const int MostNames = 60;

    /// <summary>Ways to name a cell, shortest first: by its column, by its row's first label, by its row, and in full.</summary>
    private static readonly Func<ExhibitCell, string>[] Namings =
    [
        cell => cell.Column,
        cell => cell.Row.Count > 0 ? cell.Row[0] : "",
        cell => cell.RowLabel(),
        cell => string.Join(" / ", cell.Row.Append(cell.Column)),
    ];

    public static List<string> For(Exhibit exhibit, IReadOnlyList<ComputedCell> cells)
    {
        var shown = cells.Where(cell => cell.Result.HasContent && cell.Months is not null).ToList();
        var notes = exhibit.Kind == ExhibitKind.Table ? OfTable(shown) : OfFigure(shown);
        var tooShort = cells.Where(cell => cell.IsTooShort).Select(cell => RowOrCurve(cell.Cell)).Distinct().ToList();
        if (tooShort.Count > 0)
        {
            notes.Add($"Cells of {Words.List(tooShort)} are left out for having fewer than {exhibit.MinMonths} months.");
        }

        return notes;
    }

    private static string RowOrCurve(ExhibitCell cell) => cell.Row.Count > 0 ? cell.RowLabel() : cell.Column;

    private static List<string> OfTable(List<ComputedCell> cells)
    {
        var notes = new List<string>();
        var span = cells.Aggregate(MonthRange.None, (all, cell) => all.Span(cell.Months!.Span));
        if (span.Count > 0)
        {
            notes.Add($"The returns lie within {span}.");
        }

        if (!HaveSameMonths(cells))
        {
            notes.AddRange(OfPanels(cells.GroupBy(cell => cell.Cell.Panel)));
        }

        return notes;
    }

    /// <summary>A figure's panels are drawn apart, so only the curves within one are compared.</summary>
    private static List<string> OfFigure(List<ComputedCell> curves) =>
        [.. OfPanels(curves.GroupBy(curve => curve.Cell.Panel).Where(panel => !HaveSameMonths(panel)))];

    private static IEnumerable<string> OfPanels(IEnumerable<IGrouping<string, ComputedCell>> panels)
    {
        foreach (var alike in panels.GroupBy(panel => Describe([.. panel]), panel => panel.Key))
        {
            string where = alike.First().Length == 0 ? "" : $" in {Words.List(alike)}";
            yield return $"Months{where}: {alike.Key}.";
        }
    }

    private static bool HaveSameMonths(IEnumerable<ComputedCell> cells) => cells.DistinctBy(cell => cell.Months).Count() <= 1;

    /// <summary>By the fewest labels that tell the months apart.</summary>
    private static string Describe(List<ComputedCell> cells)
    {
        if (HaveSameMonths(cells))
        {
            return $"{cells[0].Months}";
        }

        var nameOf = Array.Find(Namings, naming => cells.GroupBy(cell => naming(cell.Cell)).All(HaveSameMonths)) ?? Namings[^1];
        var named = cells.Select(cell => (Name: nameOf(cell.Cell), cell.Months)).Distinct().ToList();
        if (named.Count > MostNames)
        {
            return "they differ from cell to cell, and evaluation.cells gives each one's first_month, last_month and months";
        }

        var byMonths = named.GroupBy(each => each.Months, each => each.Name);
        return string.Join("; ", byMonths.Select(names => $"{names.Key} for {Words.List(names)}"));
    }
}
