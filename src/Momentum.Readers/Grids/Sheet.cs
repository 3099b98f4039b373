using Momentum.Readers.Files;

namespace Momentum.Readers.Grids;

/// <summary>Rows of text cells, read once from top to bottom. Every file format becomes this.</summary>
internal abstract class Grid : IDisposable
{
    /// <summary>The cells in this row.</summary>
    public int Count { get; protected set; }

    /// <summary>The row's line or row number, as the user's editor shows it.</summary>
    public long Line { get; protected set; }

    /// <summary>Whether the row runs over several lines, which in a table of numbers means a stray quote.</summary>
    public virtual bool SpansLines => false;

    public bool IsBlank
    {
        get
        {
            int cell = 0;
            while (cell < Count && this[cell].IsEmpty)
            {
                cell++;
            }

            return cell == Count;
        }
    }

    /// <summary>A cell, trimmed. It lasts until the next cell is read.</summary>
    public abstract ReadOnlySpan<char> this[int cell] { get; }

    public abstract bool Next();

    public abstract void Dispose();

    public string[] Cells() => [.. Enumerable.Range(0, Count).Select(cell => this[cell].ToString())];

    /// <summary>The row as the file has it.</summary>
    public virtual string Text() => string.Join(',', Cells());
}

internal sealed record Row(long Line, string[] Cells)
{
    public string this[int cell] => cell < Cells.Length ? Cells[cell] : "";
}

/// <summary>One table that can be read again and again: a text file, a Parquet file or a worksheet.</summary>
/// <param name="File">The file's name, through any archives.</param>
/// <param name="Tab">The worksheet's name.</param>
/// <param name="Open">Starts a reading.</param>
internal sealed record Sheet(string File, string? Tab, Func<Grid> Open)
{
    private const int PreviewRows = 250,
        FewestPreviewRows = 30,
        PreviewCells = 300_000;

    /// <summary>Divides the rows among up to so many readers, which number lines as a single one would.</summary>
    public Func<int, IReadOnlyList<Func<Grid>>>? Split { get; init; }

    public string Name => Tab is null ? File : $"{File}[{Tab}]";

    /// <summary>The file's name without folders and extension.</summary>
    public string Stem => Path.GetFileNameWithoutExtension(File.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? File[..^3] : File);

    public static Sheet Of(string file, IReadOnlyList<Row> rows) => new(file, null, () => new ListGrid(rows));

    public string Where(long line) => $"{Name}, line {line}";

    /// <summary>The rows that are not blank.</summary>
    public IEnumerable<Row> Rows()
    {
        using var grid = Unpacker.Guarded(Name, Open);
        while (Unpacker.Guarded(Name, grid.Next))
        {
            if (!grid.IsBlank)
            {
                yield return new Row(grid.Line, grid.Cells());
            }
        }
    }

    /// <summary>Enough of the top to tell the layout.</summary>
    public List<Row> Preview()
    {
        int cells = 0;
        return
        [
            .. Rows().TakeWhile((row, index) => index < FewestPreviewRows || (cells += row.Cells.Length) < PreviewCells).Take(PreviewRows),
        ];
    }

    private sealed class ListGrid(IReadOnlyList<Row> rows) : Grid
    {
        private int index = -1;

        public override ReadOnlySpan<char> this[int cell] => rows[index][cell];

        public override bool Next()
        {
            if (++index < rows.Count)
            {
                (Line, Count) = (rows[index].Line, rows[index].Cells.Length);
            }

            return index < rows.Count;
        }

        public override void Dispose() { }
    }
}
