namespace Momentum.Stages.Reporting.Formats;

/// <summary>Some rows of a table, with the row labels and some of the other columns.</summary>
internal sealed record LatexPiece(IReadOnlyList<int> Columns, IReadOnlyList<LatexRow> Rows);

/// <summary>
/// Fits a table to a text block of 6.5 by 9 inches without shrinking it. A wide table is turned if that is allowed and
/// is enough, and otherwise split between its columns. A float cannot break across pages, so a long one is continued.
/// </summary>
internal sealed class LatexPages
{
    private const double ShortSide = 465;
    private const double LongSide = 645;
    private const double PointsPerLine = 11;

    /// <summary>The sizes of captions and of notes, where that of the figures is one.</summary>
    private const double CaptionSize = 1.3;
    private const double NoteSize = 0.95;

    private readonly LatexGrid grid;
    private readonly double stubWidth;

    public LatexPages(LatexGrid grid, bool mayTurn)
    {
        this.grid = grid;
        stubWidth = grid.Widths.Take(grid.Table.Stub.Count).Sum();
        IsTurned = mayTurn && grid.Widths.Sum() is > ShortSide and <= LongSide;
    }

    public bool IsTurned { get; }

    public double LineWidth => IsTurned ? LongSide : ShortSide;

    /// <summary>With its rules, and the gap to the next piece.</summary>
    private double HeaderLines => 2.5 + (1.4 * grid.SpanRows) + grid.Headings.Max(heading => heading.Lines);

    /// <summary>The pieces of each float.</summary>
    public List<List<LatexPiece>> Floats()
    {
        double room = LinesForPieces();
        var stub = Enumerable.Range(0, grid.Table.Stub.Count).ToList();
        var pages = RowsByPage(room - HeaderLines);
        var pieces = ColumnsByPage().SelectMany(columns => pages.Select(rows => PieceOf([.. stub, .. columns], rows)));
        return Pack(pieces, piece => HeaderLines + LinesOf(piece.Rows), room);
    }

    /// <summary>A row of t-statistics is left out where none of them is in these columns.</summary>
    private static LatexPiece PieceOf(List<int> columns, List<LatexRow> rows) =>
        new(columns, rows.FindAll(row => !row.Source.IsUnderEstimates || columns.Exists(column => row.Cells[column].Tex.Length > 0)));

    /// <summary>Fills one part after another. An item that is too large for any has a part to itself.</summary>
    private static List<List<T>> Pack<T>(IEnumerable<T> items, Func<T, double> size, double room)
    {
        List<List<T>> parts = [[]];
        double used = 0;
        foreach (var item in items)
        {
            if (parts[^1].Count > 0 && used + size(item) > room)
            {
                parts.Add([]);
                used = 0;
            }

            parts[^1].Add(item);
            used += size(item);
        }

        return parts;
    }

    /// <summary>As few parts as there can be, and as even, so that the last is not one stray row or column.</summary>
    private static List<List<T>> PackEvenly<T>(List<List<T>> blocks, Func<List<T>, double> size, double room)
    {
        var sized = blocks.ConvertAll(block => (Items: block, Size: size(block)));
        var best = Pack(sized, block => block.Size, room);
        for (int percent = 95; percent >= 50; percent -= 5)
        {
            var tighter = Pack(sized, block => block.Size, room * percent / 100);
            if (tighter.Count > best.Count)
            {
                break;
            }

            best = tighter;
        }

        return best.ConvertAll(part => part.SelectMany(block => block.Items).ToList());
    }

    private static List<List<LatexRow>> WithTheirTests(IEnumerable<LatexRow> rows)
    {
        var blocks = new List<List<LatexRow>>();
        foreach (var row in rows)
        {
            if (!row.Source.IsUnderEstimates)
            {
                blocks.Add([]);
            }

            blocks[^1].Add(row);
        }

        return blocks;
    }

    /// <summary>A small gap follows a row of t-statistics.</summary>
    private static double RowLines(LatexRow row) => row.Source.IsUnderEstimates ? row.Lines + 0.2 : row.Lines;

    private double LinesForPieces()
    {
        int Lines(string text, double size) => LatexText.LinesOf(size * LatexText.WidthOf(text), LineWidth);

        double page = (IsTurned ? ShortSide : LongSide) / PointsPerLine;
        double caption = 2 + (CaptionSize * Lines($"Table 10: {grid.Table.Caption} (continued)", CaptionSize));
        double notes = grid.Table.Footnotes.Sum(note => 0.4 + Lines(note, NoteSize));
        return page - Math.Min(caption + notes, 0.7 * page);
    }

    /// <summary>The columns under one spanning header stay together, if they fit.</summary>
    private List<List<int>> ColumnsByPage()
    {
        double Width(List<int> columns) => columns.Sum(column => grid.Widths[column]);

        double room = LineWidth - stubWidth;
        var figures = Enumerable.Range(grid.Table.Stub.Count, grid.Table.Columns.Count).ToList();
        var blocks = new List<List<int>>();
        foreach (var span in Runs.Of(figures.Select(column => grid.SpanRows > 0 ? grid.SpansOver(column, 0) : [])))
        {
            var columns = figures.GetRange(span.Start, span.Length).ConvertAll(column => new List<int> { column });
            blocks.AddRange(span.Value.Count > 0 ? PackEvenly(columns, Width, room) : columns);
        }

        return PackEvenly(blocks, Width, room);
    }

    /// <summary>A panel stays whole if it fits, and t-statistics always stay with their estimates.</summary>
    private List<List<LatexRow>> RowsByPage(double room)
    {
        if (LinesOf(grid.Rows) <= room)
        {
            return [[.. grid.Rows]];
        }

        var blocks = new List<List<LatexRow>>();
        foreach (var panel in grid.Rows.GroupBy(row => row.Source.Panel))
        {
            double roomForRows = room - PanelLines(panel.Key);
            blocks.AddRange(PackEvenly(WithTheirTests(panel), rows => rows.Sum(RowLines), roomForRows));
        }

        return PackEvenly(blocks, LinesOf, room);
    }

    private double PanelLines(string label) => label.Length == 0 ? 0.5 : 0.7 + LatexText.LinesOf(LatexText.WidthOf(label), LineWidth);

    private double LinesOf(IReadOnlyList<LatexRow> rows) =>
        rows.Sum(RowLines) + rows.Select(row => row.Source.Panel).Distinct().Sum(PanelLines);
}
