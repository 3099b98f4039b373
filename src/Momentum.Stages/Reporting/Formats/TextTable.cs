using System.Globalization;

namespace Momentum.Stages.Reporting.Formats;

/// <summary>A number with the decimals it is printed to, or a word. With neither it is undefined, and is shown as n/a.</summary>
public sealed record Cell(double? Value, int Decimals = 2, string? Text = null)
{
    public static Cell Blank { get; } = OfText("");

    public double? Published { get; init; }

    public string? LookAhead { get; init; }

    /// <summary>Set on an estimate or a t-statistic, so that a journal's table can put the two together.</summary>
    public Inference? Inference { get; init; }

    /// <summary>In a journal's table, the pair of brackets around a t-statistic.</summary>
    public string? Brackets { get; init; }

    public int Stars { get; init; }

    /// <summary>As a paper prints it. An undefined statistic is not a zero, and is not shown as one.</summary>
    public string Shown => Text ?? (Value is { } value ? Print(value, Decimals) : "n/a");

    public static Cell OfText(string text) => new(null, Text: text);

    public static Cell OfCount(long count) => new(count, Decimals: 0);

    public static string Print(double value, int decimals)
    {
        if (double.IsInfinity(value))
        {
            return value > 0 ? "Inf" : "-Inf";
        }

        string text = value.ToString($"F{decimals}", CultureInfo.InvariantCulture);
        bool roundsToZero = text.Trim('-', '0', '.').Length == 0;
        return roundsToZero ? text.TrimStart('-') : text;
    }
}

public sealed record TextRow(string Panel, IReadOnlyList<string> Labels, IReadOnlyList<Cell> Cells)
{
    public string? LookAhead =>
        Cells.Any(cell => cell.LookAhead is not null) ? LookAheadReasons.Join(Cells.Select(cell => cell.LookAhead)) : null;

    /// <summary>Whether it holds the t-statistics of the row above, and must stay with it.</summary>
    public bool IsUnderEstimates { get; init; }

    /// <summary>Its labels, the last one marked if every figure in the row looks ahead.</summary>
    public string[] ShownLabels()
    {
        string[] labels = [.. Labels];
        if (IsLabelMarked())
        {
            labels[^1] += $" {TextTable.LookAheadMark}";
        }

        return labels;
    }

    /// <summary>Its cells, each marked if it looks ahead and the label does not already say so.</summary>
    public IEnumerable<string> ShownCells()
    {
        bool isLabelMarked = IsLabelMarked();
        foreach (var cell in Cells)
        {
            bool isMarked = !isLabelMarked && cell.LookAhead is not null && cell.Shown.Length > 0;
            yield return isMarked ? cell.Shown + TextTable.LookAheadMark : cell.Shown;
        }
    }

    public string[] Shown() => [.. ShownLabels(), .. ShownCells()];

    private bool IsLabelMarked() =>
        Labels.Count > 0 && LookAhead is not null && Cells.All(cell => cell.LookAhead is not null || cell.Text is "");
}

/// <summary>A finished table, ready for any format.</summary>
/// <param name="Name">Its path under <c>tables/</c>, without an extension.</param>
/// <param name="Title">Its caption.</param>
/// <param name="Stub">The headings over the row labels.</param>
/// <param name="Columns">The headings over the cells.</param>
/// <param name="Rows">Those of one panel lie together.</param>
public sealed record TextTable(
    string Name,
    string Title,
    IReadOnlyList<string> Stub,
    IReadOnlyList<string> Columns,
    IReadOnlyList<TextRow> Rows
)
{
    public const string LookAheadMark = "†";

    public IReadOnlyList<string> Notes { get; init; } = [];

    public bool IsSynthetic { get; init; }

    /// <summary>For each column, the labels that make up its heading, the outermost first. The outer ones span columns.</summary>
    public IReadOnlyList<IReadOnlyList<string>>? ColumnLevels { get; init; }

    public IReadOnlyList<MathLabel> MathLabels { get; init; } = [];

    /// <summary>The query that gives its figures.</summary>
    public string Sql { get; init; } = "";

    public string Caption => CaptionOf(Title, IsSynthetic);

    /// <summary>The number of columns, with those of the row labels.</summary>
    public int Width => Stub.Count + Columns.Count;

    public IEnumerable<string> Footnotes => WithLookAheadNote(Notes, Rows.Select(row => row.LookAhead));

    public static string CaptionOf(string title, bool isSynthetic) => isSynthetic ? $"{title} (synthetic data)" : title;

    /// <summary>The notes, after the meaning of the look-ahead mark if there is any reason for one.</summary>
    public static IEnumerable<string> WithLookAheadNote(IEnumerable<string> notes, IEnumerable<string?> reasons)
    {
        string? all = LookAheadReasons.Join(reasons);
        return all is null ? notes : notes.Prepend($"{LookAheadMark} Looks ahead, and could not have been traded: {all}.");
    }

    public string[] Headings() => [.. Stub, .. Columns];

    public bool IsFigureColumn(int column) => column >= Stub.Count;
}
