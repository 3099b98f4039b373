using Momentum.Readers.Cells;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Reading;

/// <summary>Reads the date and the asset of a sheet's rows, for one thread.</summary>
internal sealed class RowKeys(Layout layout)
{
    private readonly int width = Math.Max(layout.DateColumn + 1, layout.Header.Width);
    private readonly DateReader dates = new(layout.Notation);

    /// <summary>The columns that it reads.</summary>
    public IEnumerable<int> Columns => [layout.DateColumn, layout.AssetColumn ?? layout.DateColumn];

    /// <returns>Why the row is not one of this table, or null.</returns>
    public string? ReadDate(Grid grid, out DateOnly date)
    {
        date = default;
        if (grid.SpansLines)
        {
            return "a quote opens on this line and does not close on it";
        }

        if (grid.Count != width && !HasEmptyTail(grid))
        {
            return $"the row has {Words.Count(grid.Count, "cell")} where the header has {width}";
        }

        if (layout.DateColumn == Layout.NoDate)
        {
            return null;
        }

        if (dates.Read(grid[layout.DateColumn]) is not { } found)
        {
            return Notation.WhyNotADate(grid[layout.DateColumn]);
        }

        date = found;
        return null;
    }

    /// <summary>The asset of a row of a long table, as it is spelt there.</summary>
    public ReadOnlySpan<char> Asset(Grid grid) => grid[layout.AssetColumn!.Value];

    /// <summary>Whether an unreadable row is merely empty, or the header of a file that was joined on.</summary>
    public bool IsFiller(Grid grid) => grid.IsBlank || grid.Cells().SequenceEqual(layout.Header.Cells);

    private bool HasEmptyTail(Grid grid)
    {
        for (int cell = width; cell < grid.Count; cell++)
        {
            if (!grid[cell].IsEmpty)
            {
                return false;
            }
        }

        return grid.Count > width;
    }
}
