using Momentum.Readers.Streams;

namespace Momentum.Readers.Grids;

internal sealed record Row(long Line, string[] Cells)
{
    public bool HasStrayQuote { get; init; }

    public string this[int cell] => cell < Cells.Length ? Cells[cell] : "";

    /// <summary>The cells up to the last one that is not empty.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;
}

/// <summary>Some of a sheet's rows.</summary>
/// <param name="Open">Starts a reading.</param>
/// <param name="Content">Gives what stands for their cells and line numbers; see <see cref="Sheet.Content"/>.</param>
internal sealed record SheetRows(Func<Grid> Open, Func<string?> Content);

/// <summary>One table that can be read again and again: a text file, a Parquet file or a worksheet.</summary>
/// <param name="File">The file's name, through any archives.</param>
/// <param name="Tab">The worksheet's name.</param>
/// <param name="Open">Starts a reading.</param>
internal sealed record Sheet(string File, string? Tab, Func<Grid> Open)
{
    private const int PreviewRows = 250;
    private const int FewestPreviewRows = 30;
    private const int PreviewCells = 300_000;

    /// <summary>Divides the rows among several readers, which number lines as a single one would.</summary>
    public Func<IReadOnlyList<SheetRows>>? Split { get; init; }

    /// <summary>Stands for all its cells, if it is large enough for a later run to spare itself the reading.</summary>
    public string? Content { get; init; }

    /// <summary>Starts a reading in which all but these columns may be empty, where that is quicker.</summary>
    public Func<IReadOnlySet<int>, Grid>? OpenOnly { get; init; }

    /// <summary>Whether its rows are the columns of the file.</summary>
    public bool IsTransposed { get; init; }

    public string Name => Tab is null ? File : $"{File}[{Tab}]";

    /// <summary>The file's name without folders and extension.</summary>
    public string Stem => Path.GetFileNameWithoutExtension(File.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? File[..^3] : File);

    public static Sheet Of(string file, IReadOnlyList<Row> rows) => new(file, null, () => new ListGrid(rows));

    public string Where(long line) => $"{Name}, {(IsTransposed ? "column" : "line")} {line}";

    /// <summary>The rows that are not blank.</summary>
    public IEnumerable<Row> Rows()
    {
        using var grid = DamagedFiles.Guard(Name, Open);
        while (DamagedFiles.Guard(Name, grid.Next))
        {
            if (!grid.IsBlank)
            {
                yield return new Row(grid.Line, grid.Cells()) { HasStrayQuote = grid.HasStrayQuote };
            }
        }
    }

    /// <summary>Enough of the top to tell the layout.</summary>
    public List<Row> Preview()
    {
        var preview = new List<Row>();
        int cells = 0;
        foreach (var row in Rows().Take(PreviewRows))
        {
            if (preview.Count >= FewestPreviewRows)
            {
                cells += row.Cells.Length;
            }

            if (cells >= PreviewCells)
            {
                break;
            }

            preview.Add(row);
        }

        return preview;
    }

    private sealed class ListGrid(IReadOnlyList<Row> rows) : Grid
    {
        private int index = -1;

        public override ReadOnlySpan<char> this[int cell] => rows[index][cell];

        public override bool Next()
        {
            index++;
            if (index >= rows.Count)
            {
                return false;
            }

            Line = rows[index].Line;
            Count = rows[index].Cells.Length;
            return true;
        }

        public override void Dispose() { }
    }
}
