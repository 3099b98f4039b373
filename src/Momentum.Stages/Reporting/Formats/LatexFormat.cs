using System.Text;
using System.Text.RegularExpressions;

namespace Momentum.Stages.Reporting.Formats;

/// <summary>LaTeX in two forms: one that needs no package and so compiles in any document, and one as journals print tables.</summary>
public sealed partial class LatexFormat
{
    private const string Packages = @"\usepackage{booktabs,rotating}";

    private readonly StringBuilder text = new();
    private readonly TextTable table;
    private readonly bool isJournal;
    private readonly LatexGrid grid;
    private readonly LatexPages pages;

    private LatexFormat(TextTable table, bool isJournal)
    {
        this.table = table;
        this.isJournal = isJournal;
        grid = new LatexGrid(table, isJournal);
        pages = new LatexPages(grid, mayTurn: isJournal);
    }

    public static string Escape(string text) => LatexText.Escape(text);

    public static string Write(TextTable table) => new LatexFormat(table, isJournal: false).Write();

    public static string WriteForJournal(TextTable table, bool hasStars)
    {
        var arranged = new JournalLayout(hasStars).Arrange(table);
        return $"% Needs {Packages}\n{new LatexFormat(arranged, isJournal: true).Write()}";
    }

    /// <summary>A whole document of the tables in journal form, to be compiled in their folder.</summary>
    public static string Document(IEnumerable<TextTable> tables)
    {
        string inputs = string.Concat(tables.Select(each => $"\\input{{./{each.Name}.tex}}\\clearpage\n"));
        return $"\\documentclass[11pt]{{article}}\n\\usepackage[letterpaper,margin=1in]{{geometry}}\n{Packages}\n"
            + $"\\begin{{document}}\n{inputs}\\end{{document}}\n";
    }

    [GeneratedRegex(@"^Table ([A-Z]?[0-9]+[a-z]?|[IVX]+)\. ")]
    private static partial Regex OwnNumber();

    private string Write()
    {
        string environment = pages.IsTurned ? "sidewaystable" : "table";
        var floats = pages.Floats();
        foreach (var (index, pieces) in floats.Index())
        {
            if (index > 0)
            {
                text.Append("\\clearpage\n");
            }

            text.Append($"\\begin{{{environment}}}[htbp]\n\\centering\n");
            AppendCaption(isContinued: index > 0);
            text.Append(isJournal ? @"\smallskip\fontsize{9}{11}\selectfont" : @"\footnotesize");
            text.Append($"\\setlength{{\\tabcolsep}}{{{LatexGrid.Padding}pt}}\n");
            foreach (var (position, piece) in pieces.Index())
            {
                if (position > 0)
                {
                    text.Append("\\par\\bigskip\n");
                }

                AppendTabular(piece);
            }

            if (index == floats.Count - 1)
            {
                AppendNotes();
            }

            text.Append($"\\end{{{environment}}}\n");
        }

        return text.ToString();
    }

    /// <summary>In journal form, a title that starts with "Table 2." sets the number, and a continued table keeps its own.</summary>
    private void AppendCaption(bool isContinued)
    {
        string caption = grid.Text.Set(table.Title, table.Caption[table.Title.Length..]).Tex;
        if (isJournal && OwnNumber().Match(caption) is { Success: true } number)
        {
            text.Append($"\\renewcommand{{\\thetable}}{{{number.Groups[1].Value}}}\n");
            caption = caption[number.Length..];
        }

        if (isContinued)
        {
            if (isJournal)
            {
                text.Append("\\addtocounter{table}{-1}\n");
            }

            text.Append($"\\caption{{{caption} (continued)}}\n");
            return;
        }

        text.Append($"\\caption{{{caption}}}\n");
        if (isJournal)
        {
            text.Append($"\\label{{tab:{table.Name}}}\n");
        }
    }

    private void AppendTabular(LatexPiece piece)
    {
        string alignment = string.Concat(piece.Columns.Select(Alignment));
        text.Append($"\\begin{{tabular}}{{{alignment}}}\n");
        AppendRule("toprule");
        for (int row = 0; row < grid.SpanRows; row++)
        {
            AppendSpans(piece, row);
        }

        AppendRow(piece.Columns.Select(column => grid.Headings[column].Tex));
        foreach (var panel in piece.Rows.GroupBy(row => row.Source.Panel))
        {
            AppendRule("midrule");
            if (panel.Key.Length > 0)
            {
                string label = LatexText.Within(grid.Text.Set(panel.Key), pages.LineWidth - (2 * LatexGrid.Padding)).Tex;
                AppendRow([$"\\multicolumn{{{piece.Columns.Count}}}{{l}}{{\\textit{{{label}}}}}"]);
            }

            AppendBody(piece, panel);
        }

        AppendRule("bottomrule");
        text.Append("\\end{tabular}\n");
    }

    private string Alignment(int column)
    {
        if (!table.IsFigureColumn(column))
        {
            return "l";
        }

        int starRoom = grid.StarRoom(column);
        return starRoom == 0 ? "r" : $"r@{{\\hspace{{{starRoom + (2 * LatexGrid.Padding)}pt}}}}";
    }

    private void AppendSpans(LatexPiece piece, int row)
    {
        var spans = Runs.Of(piece.Columns.Select(column => grid.SpansOver(column, row)));
        string Header(Run<ValueList<string>> span) => span.Value.Count == 0 ? "" : grid.Text.Set(span.Value[^1]).Tex;

        AppendRow(spans.Select(span => $"\\multicolumn{{{span.Length}}}{{c}}{{{Header(span)}}}"));
        foreach (var span in spans.Where(span => span.Value.Count > 0))
        {
            text.Append($"\\cmidrule(lr){{{span.Start + 1}-{span.Start + span.Length}}}");
        }

        text.Append('\n');
    }

    /// <summary>In journal form, an outer row label is printed only where it changes.</summary>
    private void AppendBody(LatexPiece piece, IEnumerable<LatexRow> rows)
    {
        IReadOnlyList<string> labelsAbove = [];
        bool isAfterTests = false;
        foreach (var row in rows)
        {
            int repeated = 0;
            if (isJournal && !row.Source.IsUnderEstimates)
            {
                repeated = row.Source.Labels.SkipLast(1).Zip(labelsAbove).TakeWhile(pair => pair.First == pair.Second).Count();
                labelsAbove = row.Source.Labels;
                if (isAfterTests)
                {
                    text.Append("\\addlinespace[2pt]\n");
                }
            }

            AppendRow(piece.Columns.Select(column => column < repeated ? "" : row.Cells[column].Tex));
            isAfterTests = row.Source.IsUnderEstimates;
        }
    }

    private void AppendRule(string name) => text.Append(isJournal ? $"\\{name}\n" : "\\hline\n");

    private void AppendRow(IEnumerable<string> cells) => text.AppendJoin(" & ", cells).Append(" \\\\\n");

    private void AppendNotes()
    {
        string size = isJournal ? @"\fontsize{8}{10}\selectfont" : @"\scriptsize";
        foreach (string note in table.Footnotes)
        {
            text.Append($"\\par\\smallskip\\parbox{{\\linewidth}}{{{size} {grid.Text.Set(note).Tex}}}\n");
        }
    }
}
