using Momentum.Studies.Toml;

namespace Momentum.Studies.Parsing;

/// <summary>Reads an exhibit's <c>published</c> table: rows of figures, keyed by panel and row label.</summary>
internal static class PublishedFigures
{
    public static void AddTo(List<ExhibitCell> cells, Node published, string panel = "")
    {
        foreach (var entry in published.Table.Values)
        {
            if (entry.IsTable)
            {
                AddTo(cells, entry, entry.Key);
            }
            else
            {
                AddRow(cells, entry, panel);
            }
        }
    }

    /// <summary>Gives the figures to the row's cells in order.</summary>
    private static void AddRow(List<ExhibitCell> cells, Node row, string panel)
    {
        var indices = Enumerable.Range(0, cells.Count).Where(at => cells[at].Panel == panel && cells[at].RowLabel() == row.Key).ToList();
        if (indices.Count != row.Items.Count)
        {
            throw row.Error(
                $"\"{row.Key}\" has {row.Items.Count} published figures for {indices.Count} cells. "
                    + "Check the panel and row labels, and write nan for a gap."
            );
        }

        foreach (var (index, figure) in indices.Zip(row.Items))
        {
            if (figure.Value is not double.NaN)
            {
                cells[index] = cells[index] with { Published = figure.Number(-1e15, 1e15) };
            }
        }
    }
}
