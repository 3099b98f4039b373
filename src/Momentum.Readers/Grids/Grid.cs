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

    /// <summary>Whether a quote in the middle of a cell, such as an inch mark, has swallowed the cells or lines after it.</summary>
    public virtual bool HasStrayQuote => false;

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
