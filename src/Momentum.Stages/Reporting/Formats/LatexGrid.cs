namespace Momentum.Stages.Reporting.Formats;

/// <summary>A row of the table, and its labels and figures in LaTeX.</summary>
internal sealed record LatexRow(TextRow Source, Typeset[] Cells)
{
    public int Lines => Cells.Max(cell => cell.Lines);
}

/// <summary>Every cell of a table in LaTeX, and the width of each column. Columns are counted from the first of the row labels.</summary>
internal sealed class LatexGrid
{
    /// <summary>Points on each side of a column.</summary>
    public const int Padding = 4;

    private const int WidthOfStars = 12;
    private const double WidestCell = 170;
    private const double WidestStub = 300;
    private const double WidestOneLineHeading = 40;

    /// <summary>A heading may always be as wide as this share of its length, and so takes about three lines at most.</summary>
    private const double NarrowestHeading = 0.45;

    private readonly bool isJournal;
    private readonly IReadOnlyList<IReadOnlyList<string>> levels;

    public LatexGrid(TextTable table, bool isJournal)
    {
        this.isJournal = isJournal;
        Table = table;
        Text = new LatexText(table.MathLabels);
        levels = [.. table.Headings().Select((_, column) => LevelsOf(column))];
        SpanRows = levels.Max(labels => labels.Count) - 1;
        Rows = [.. table.Rows.Select(SetRow)];
        double[] bodies = [.. levels.Select((_, column) => Rows.Select(row => row.Cells[column].Width).DefaultIfEmpty().Max())];
        Headings = [.. bodies.Select((width, column) => SetHeading(column, width))];
        Widths = WithSpans([.. bodies.Select((body, column) => Math.Max(body, Headings[column].Width) + (2 * Padding) + StarRoom(column))]);
    }

    public TextTable Table { get; }

    public LatexText Text { get; }

    public IReadOnlyList<LatexRow> Rows { get; }

    public IReadOnlyList<Typeset> Headings { get; }

    /// <summary>With the padding on both sides.</summary>
    public IReadOnlyList<double> Widths { get; }

    /// <summary>How many rows of spanning headers stand over the headings.</summary>
    public int SpanRows { get; }

    /// <summary>Points that a column leaves on its right for stars to hang into.</summary>
    public int StarRoom(int column)
    {
        bool hasStars = Table.IsFigureColumn(column) && Table.Rows.Any(row => row.Cells[column - Table.Stub.Count].Stars > 0);
        return hasStars ? WidthOfStars : 0;
    }

    /// <summary>The headers over a column, down to this row of them; empty if it has none in that row.</summary>
    public ValueList<string> SpansOver(int column, int row)
    {
        int missing = SpanRows + 1 - levels[column].Count;
        return [.. levels[column].Take(row + 1 - missing)];
    }

    private static IEnumerable<string> Wrap(string heading, double room)
    {
        string line = "";
        foreach (string word in heading.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > 0 && LatexText.WidthOf($"{line} {word}") > room)
            {
                yield return line;
                line = "";
            }

            line = $"{line} {word}".TrimStart();
        }

        yield return line;
    }

    private IReadOnlyList<string> LevelsOf(int column)
    {
        if (!Table.IsFigureColumn(column))
        {
            return [Table.Stub[column]];
        }

        int figure = column - Table.Stub.Count;
        return isJournal && Table.ColumnLevels?[figure] is { Count: > 1 } labels ? labels : [Table.Columns[figure]];
    }

    private LatexRow SetRow(TextRow row)
    {
        double room = Math.Min(WidestCell, WidestStub / Math.Max(1, Table.Stub.Count));
        var labels = row.Labels.Zip(row.ShownLabels(), (label, shown) => LatexText.Within(Text.Set(label, shown[label.Length..]), room));
        return new LatexRow(row, [.. labels, .. row.Cells.Zip(row.ShownCells(), SetFigure)]);
    }

    /// <summary>In a journal's table, whatever follows the last digit takes no room, so that the digits line up.</summary>
    private Typeset SetFigure(Cell cell, string shown)
    {
        if (cell.Text is not null)
        {
            return LatexText.Within(Text.Set(shown), WidestCell);
        }

        string number = cell.Shown;
        string tex = number.StartsWith('-') ? $"$-${number[1..]}" : number;
        string mark = LatexText.Escape(shown[number.Length..]);
        if (!isJournal)
        {
            return new Typeset(tex + mark, LatexText.WidthOf(shown));
        }

        // In braces, a square bracket cannot be taken for an option of the line break before it.
        string opening = cell.Brackets is null ? "" : $"{{{cell.Brackets[0]}}}";
        string stars = cell.Stars == 0 ? "" : $"$^{{{new string('*', cell.Stars)}}}$";
        string hanging = $"{cell.Brackets?[1]}{stars}{mark}";
        string closing = hanging.Length == 0 ? "" : $"\\rlap{{{hanging}}}";
        return new Typeset(opening + tex + closing, LatexText.WidthOf($"{cell.Brackets?[0]}{number}"));
    }

    /// <summary>A heading that is wider than its figures is set on several lines.</summary>
    private Typeset SetHeading(int column, double body)
    {
        string heading = levels[column][^1];
        var whole = Text.Set(heading);
        double room = Math.Max(Math.Max(body, WidestOneLineHeading), NarrowestHeading * whole.Width);
        var lines = Wrap(heading, room).Select(line => Text.Set(line)).ToList();
        double width = lines.Max(line => line.Width);
        if (lines.Count == 1 || width > WidestCell || Text.HasFormula(heading))
        {
            return LatexText.Within(whole, WidestCell, 'b');
        }

        char side = Table.IsFigureColumn(column) ? 'r' : 'l';
        string stacked = string.Join(@"\\", lines.Select(line => line.Tex));
        return new Typeset($"\\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}{stacked}\\end{{tabular}}", width, lines.Count);
    }

    /// <summary>TeX gives the last column under a header whatever more the header needs.</summary>
    private double[] WithSpans(double[] widths)
    {
        for (int row = SpanRows - 1; row >= 0; row--)
        {
            foreach (var span in Runs.Of(widths.Select((_, column) => SpansOver(column, row))).Where(run => run.Value.Count > 0))
            {
                double needed = Text.Set(span.Value[^1]).Width + (2 * Padding);
                widths[span.Start + span.Length - 1] += Math.Max(0, needed - widths.Skip(span.Start).Take(span.Length).Sum());
            }
        }

        return widths;
    }
}
