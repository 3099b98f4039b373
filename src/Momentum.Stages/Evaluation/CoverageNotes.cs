namespace Momentum.Stages.Evaluation;

/// <summary>Words the months behind an exhibit, so that no reader compares two samples unawares.</summary>
internal static class CoverageNotes
{
    /// <summary>Beyond so many names a note is no longer read, and points to the stored cells.</summary>
    private const int MostNames = 60;

    public static List<string> For(ExhibitKind kind, IReadOnlyList<(Entry Entry, Coverage Months)> cells)
    {
        var notes = new List<string>();
        var panels = cells.GroupBy(cell => cell.Entry.Panel).ToList();
        if (kind == ExhibitKind.Table)
        {
            var span = cells.Aggregate(MonthRange.None, (all, cell) => all.Span(cell.Months.Span));
            if (span.Count > 0)
            {
                notes.Add($"The returns lie within {span}.");
            }

            if (AreAlike(cells))
            {
                return notes;
            }
        }
        else
        {
            // A figure's panels are drawn apart, so only the curves within one are compared.
            panels.RemoveAll(AreAlike);
        }

        foreach (var same in panels.GroupBy(panel => Describe([.. panel]), panel => panel.Key))
        {
            string where = same.First().Length == 0 ? "" : $" in {Words.List(same)}";
            notes.Add($"Months{where}: {same.Key}.");
        }

        return notes;
    }

    private static bool AreAlike(IEnumerable<(Entry Entry, Coverage Months)> cells) => cells.DistinctBy(cell => cell.Months).Count() <= 1;

    /// <summary>By the fewest labels that tell the months: a column's, a row's first, a row's, or else each cell's.</summary>
    private static string Describe(List<(Entry Entry, Coverage Months)> cells)
    {
        if (AreAlike(cells))
        {
            return $"{cells[0].Months}";
        }

        Func<Entry, string>[] namings =
        [
            entry => entry.Column,
            entry => entry.Row.Count > 0 ? entry.Row[0] : "",
            entry => string.Join(" / ", entry.Row),
            entry => string.Join(" / ", entry.Row.Append(entry.Column)),
        ];
        var name = Array.Find(namings, naming => cells.GroupBy(cell => naming(cell.Entry)).All(AreAlike)) ?? namings[^1];
        var named = cells.Select(cell => (Name: name(cell.Entry), cell.Months)).Distinct().ToList();
        if (named.Count > MostNames)
        {
            return "they differ from cell to cell, and evaluation.cells gives each one's first_month, last_month and months";
        }

        return string.Join("; ", named.GroupBy(each => each.Months, each => each.Name).Select(same => $"{same.Key} for {Words.List(same)}"));
    }
}
