using Momentum.Stages.Reporting.Charts;
using Momentum.Stages.Reporting.Formats;
using Momentum.Stages.Reporting.Page.Blocks;

namespace Momentum.Stages.Reporting.Page.TearSheets;

/// <summary>Makes the blocks of one tear sheet, each marked if it looks ahead or is synthetic.</summary>
/// <param name="sheet">Names the sheet on the page.</param>
/// <param name="lookAhead">What its strategy knows that a trader could not.</param>
/// <param name="isSynthetic">Whether the data are.</param>
internal sealed class SheetBlocks(string sheet, string? lookAhead, bool isSynthetic)
{
    public static ChartCurve OverTime(string label, string yLabel, Series series, double scale = 1) =>
        new("", label, TimeAxis.Title, yLabel, [.. series.Points.Select(point => (TimeAxis.Position(point.Date), scale * point.Value))]);

    /// <summary>Null if the first curve, which is the strategy's, has fewer than two points.</summary>
    public Block? Figure(string name, string title, ExhibitKind kind, List<ChartCurve> curves, params string[] notes)
    {
        if (curves[0].Points.Count < 2)
        {
            return null;
        }

        List<ChartCurve> marked = [curves[0] with { LookAhead = lookAhead }, .. curves.Skip(1)];
        return FigureBlock.Draw($"{sheet}-{name}", title, kind, marked, notes, isSynthetic).WithoutFiles() with { Title = title };
    }

    /// <summary>Null if there are no rows.</summary>
    public Block? Table(TextTable table, Func<Cell, string?>? shade = null)
    {
        if (table.Rows.Count == 0)
        {
            return null;
        }

        var rows = table.Rows.Select(row => row with { Cells = [.. row.Cells.Select(cell => cell with { LookAhead = lookAhead })] });
        return TableBlock.Compact(table with { Name = $"{sheet}-{table.Name}", Rows = [.. rows], IsSynthetic = isSynthetic }, shade);
    }
}
