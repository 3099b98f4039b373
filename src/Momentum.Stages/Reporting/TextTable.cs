using System.Globalization;

namespace Momentum.Stages.Reporting;

/// <summary>A number with the decimals it is printed to, or a word. With neither it is blank.</summary>
public sealed record Cell(double? Value, int Decimals = 2, string? Text = null)
{
    public static Cell Blank { get; } = new(null, Text: "");

    public double? Published { get; init; }

    public string? LookAhead { get; init; }

    /// <summary>As a paper prints it. An undefined statistic is not a zero, and is not shown as one.</summary>
    public string Shown => Text ?? (Value is { } value ? Print(value, Decimals) : "n/a");

    public static string Print(double value, int decimals) =>
        double.IsInfinity(value)
            ? value > 0
                ? "Inf"
                : "-Inf"
            : value.ToString($"F{decimals}", CultureInfo.InvariantCulture) is var text && text.Trim('-', '0', '.').Length == 0
                ? text.TrimStart('-')
                : text;
}

public sealed record TextRow(string Panel, IReadOnlyList<string> Labels, IReadOnlyList<Cell> Cells)
{
    public string? LookAhead => LookAheadReasons.Join(Cells.Select(cell => cell.LookAhead));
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

    /// <summary>The query that gives its figures.</summary>
    public string Sql { get; init; } = "";

    public string Caption => IsSynthetic ? $"{Title} (synthetic data)" : Title;

    /// <summary>The notes, with the meaning of the look-ahead mark where one appears.</summary>
    public IEnumerable<string> Footnotes =>
        LookAheadReasons.Join(Rows.Select(row => row.LookAhead)) is { } reasons
            ? Notes.Prepend($"{LookAheadMark} Looks ahead, and could not have been traded: {reasons}.")
            : Notes;

    /// <summary>The row's labels, the last one marked if every figure in the row looks ahead.</summary>
    public static IEnumerable<string> Labels(TextRow row) =>
        row.Labels.Select((label, index) => index == row.Labels.Count - 1 && IsMarked(row) ? $"{label} {LookAheadMark}" : label);

    /// <summary>The row's cells, each marked if it looks ahead and the label does not already say so.</summary>
    public static IEnumerable<string> Shown(TextRow row)
    {
        bool isMarked = IsMarked(row);
        return row.Cells.Select(cell =>
            cell.Shown + (cell.LookAhead is not null && cell.Shown.Length > 0 && !isMarked ? LookAheadMark : "")
        );
    }

    private static bool IsMarked(TextRow row) =>
        row.Labels.Count > 0 && row.LookAhead is not null && row.Cells.All(cell => cell.LookAhead is not null || cell.Text is "");
}
