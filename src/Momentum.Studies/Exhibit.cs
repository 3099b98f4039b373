namespace Momentum.Studies;

/// <summary>A table or figure, with its panels, rows and columns multiplied out into cells.</summary>
public sealed record Exhibit(Place Place, string Name, ExhibitKind Kind, string Title, ValueList<ExhibitCell> Cells)
{
    public string? Paper { get; init; }

    public string? Note { get; init; }

    /// <summary>The headings over the row labels.</summary>
    public ValueList<string> Stub { get; init; } = [];

    /// <summary>Which cells are cut to the months that they all have.</summary>
    public SameMonths SameMonths { get; init; }

    /// <summary>A cell with fewer months is left blank.</summary>
    public int MinMonths { get; init; }

    /// <summary>Those of its labels that hold mathematics. Everywhere else they stand as plain text.</summary>
    public ValueList<MathLabel> MathLabels { get; init; } = [];
}

public enum SameMonths
{
    None,
    Panel,
    Row,
}

public enum ExhibitKind
{
    Table,
    Lines,
    Bars,
    Points,
}

/// <summary>One cell of a table, or one curve of a figure, where <paramref name="Column"/> is its legend.</summary>
public sealed record ExhibitCell(string Panel, ValueList<string> Row, string Column, CellSpec Spec, CellFormat Format)
{
    /// <summary>Its row among those of all panels, counted from zero.</summary>
    public int RowIndex { get; init; }

    public int ColumnIndex { get; init; }

    /// <summary>The labels that make up <see cref="Column"/> where lists of columns are crossed, the outermost first.</summary>
    public ValueList<string> ColumnLevels { get; init; } = [];

    /// <summary>The figure that the study gives to compare it with.</summary>
    public double? Published { get; init; }

    /// <summary>The keys that reach it and that not every statistic uses. A preset's are not kept.</summary>
    public ValueList<KeyUse> Options { get; init; } = [];

    public string RowLabel() => string.Join(" / ", Row);
}

/// <summary>A key as the study sets it.</summary>
/// <param name="Key">The key as written, which may be none that we know.</param>
/// <param name="Place">Where it is set.</param>
/// <param name="IsOnExhibit">Whether the exhibit itself sets it, and not only a panel, row or column.</param>
public sealed record KeyUse(string Key, Place Place, bool IsOnExhibit);

/// <summary>How a cell's result is shown.</summary>
public sealed record CellFormat(double Scale, int Decimals, string? XLabel, string? YLabel, bool LogScale);
