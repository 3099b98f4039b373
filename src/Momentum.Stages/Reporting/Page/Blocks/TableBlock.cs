using Momentum.Stages.Reporting.Formats;

namespace Momentum.Stages.Reporting.Page.Blocks;

/// <summary>A figure as printed, and under it the published one with the gap, if there is one.</summary>
internal sealed record PageCell(string Shown, string? Published)
{
    /// <summary>Its colour in a heat map, as a class of <c>report.css</c>.</summary>
    public string? Shade { get; init; }
}

internal sealed record PageRow(IReadOnlyList<string> Labels, IReadOnlyList<PageCell> Cells);

internal sealed record PagePanel(string Label, IReadOnlyList<PageRow> Rows);

internal sealed record TableBlock : Block
{
    public const int LongestList = 25;

    private const string PublishedNote = "Under a figure of ours stands the published one, and in brackets ours less theirs.";

    public TableBlock(TextTable table, Func<Cell, string?>? shade = null)
        : base(table.Name, table.Caption)
    {
        Stub = table.Stub;
        Columns = table.Columns;
        Width = table.Width;
        var panels = table.Rows.GroupBy(row => row.Panel, row => RowOf(row, shade));
        Panels = [.. panels.Select(panel => new PagePanel(panel.Key, [.. panel]))];
        Csv = OutputPaths.Table(table.Name, "csv");
        Sql = table.Sql;

        bool hasPublished = table.Rows.SelectMany(row => row.Cells).Any(cell => cell.Published is not null);
        Notes = hasPublished ? [PublishedNote, .. table.Footnotes] : [.. table.Footnotes];
    }

    public IReadOnlyList<string> Stub { get; }

    public IReadOnlyList<string> Columns { get; }

    public int Width { get; }

    public IReadOnlyList<PagePanel> Panels { get; }

    /// <summary>The path of the same table as a file; null if it is on the page alone.</summary>
    public string? Csv { get; private init; }

    /// <summary>A table of few columns that fits a phone's screen, and is not also written as a file.</summary>
    public static TableBlock Compact(TextTable table, Func<Cell, string?>? shade = null) =>
        new(table, shade) { Csv = null, Sql = table.Sql.Length > 0 ? table.Sql : null, Style = "compact" };

    /// <summary>The first rows of a list that may be long.</summary>
    public static TableBlock Shortened(TextTable table)
    {
        if (table.Rows.Count <= LongestList)
        {
            return new TableBlock(table);
        }

        string note = $"The first {LongestList} of {table.Rows.Count:N0} rows; the CSV has them all.";
        return new TableBlock(table with { Rows = [.. table.Rows.Take(LongestList)], Notes = [.. table.Notes, note] });
    }

    private static PageRow RowOf(TextRow row, Func<Cell, string?>? shade)
    {
        PageCell CellOf(string shown, Cell cell) => new(shown, PublishedWithGap(cell)) { Shade = shade?.Invoke(cell) };

        var cells = row.ShownCells().Zip(row.Cells, CellOf);
        return new PageRow([.. row.ShownLabels()], [.. cells]);
    }

    private static string? PublishedWithGap(Cell cell)
    {
        if (cell.Published is not { } published)
        {
            return null;
        }

        string printed = Cell.Print(published, cell.Decimals);
        if (cell.Value - published is not { } gap || !double.IsFinite(gap))
        {
            return printed;
        }

        string sign = Math.Round(gap, cell.Decimals) > 0 ? "+" : "";
        return $"{printed} ({sign}{Cell.Print(gap, cell.Decimals)})";
    }
}
