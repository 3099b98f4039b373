using System.Text;

namespace Momentum.Stages.Reporting.Formats;

/// <summary>LaTeX that needs no package, so that it compiles in any document.</summary>
public static class LatexFormat
{
    /// <summary>A float cannot break across pages, so a longer table is continued in another.</summary>
    private const int RowsPerFloat = 45;

    private const int MostColumnsAtFullSize = 9;
    private const int LongestOneLineHeading = 8;

    /// <summary>Letters that LaTeX's default font can set from UTF-8.</summary>
    private const string Accented = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßćĆčČšŠžŽłŁœŒ£";

    public static string Escape(string text) => string.Concat(PlainFormat.Safe(text).EnumerateRunes().Select(Escape));

    public static string Write(TextTable table)
    {
        var text = new StringBuilder();
        var floats = table.Rows.Chunk(RowsPerFloat).DefaultIfEmpty([]).ToList();
        foreach (var (index, rows) in floats.Index())
        {
            string caption = Escape(table.Caption);
            if (index > 0)
            {
                text.Append("\\clearpage\n");
                caption += " (continued)";
            }

            text.Append($"\\begin{{table}}[htbp]\n\\centering\n\\caption{{{caption}}}\n");
            AppendTabular(text, table, rows);
            if (index == floats.Count - 1)
            {
                AppendNotes(text, table);
            }

            text.Append("\\end{table}\n");
        }

        return text.ToString();
    }

    private static string Escape(Rune letter) =>
        letter.Value switch
        {
            '#' or '$' or '%' or '&' or '_' or '{' or '}' => $"\\{letter}",
            '\\' => @"\textbackslash{}",
            '~' => @"\textasciitilde{}",
            '^' => @"\textasciicircum{}",
            '<' => @"\textless{}",
            '>' => @"\textgreater{}",
            '|' => @"\textbar{}",
            '"' => @"\texttt{""}",
            '-' or '[' or ']' or '*' or '`' => $"{{{letter}}}",
            '†' => @"$^\dagger$",
            '×' => @"$\times$",
            _ when letter.IsAscii || Accented.Contains(letter.ToString(), StringComparison.Ordinal) => letter.ToString(),
            _ => $"{{[}}U+{letter.Value:X4}{{]}}",
        };

    private static void AppendTabular(StringBuilder text, TextTable table, TextRow[] rows)
    {
        bool isWide = table.Width > MostColumnsAtFullSize;
        string alignment = new string('l', table.Stub.Count) + new string('r', table.Columns.Count);
        text.Append(isWide ? "\\tiny\\setlength{\\tabcolsep}{2pt}\n" : "\\footnotesize\\setlength{\\tabcolsep}{4pt}\n");
        text.Append($"\\begin{{tabular}}{{{alignment}}}\n\\hline\n");
        AppendRow(text, table.Headings().Select(Heading));
        foreach (var panel in rows.GroupBy(row => row.Panel))
        {
            text.Append("\\hline\n");
            if (panel.Key.Length > 0)
            {
                AppendRow(text, [$"\\multicolumn{{{table.Width}}}{{l}}{{\\textit{{{Escape(panel.Key)}}}}}"]);
            }

            foreach (var row in panel)
            {
                AppendRow(text, row.ShownLabels().Select(Escape).Concat(row.ShownCells().Zip(row.Cells, Figure)));
            }
        }

        text.Append("\\hline\n\\end{tabular}\n");
    }

    private static void AppendRow(StringBuilder text, IEnumerable<string> cells) => text.AppendJoin(" & ", cells).Append(" \\\\\n");

    private static void AppendNotes(StringBuilder text, TextTable table)
    {
        foreach (string note in table.Footnotes)
        {
            text.Append($"\\par\\smallskip\\parbox{{\\linewidth}}{{\\scriptsize {Escape(note)}}}\n");
        }
    }

    /// <summary>A heading of two or more words is set on two lines, which keeps wide tables on the page.</summary>
    private static string Heading(string text)
    {
        int space = text.IndexOf(' ', text.Length / 3);
        if (text.Length <= LongestOneLineHeading || space < 0)
        {
            return Escape(text);
        }

        return $"\\shortstack[r]{{{Escape(text[..space])}\\\\{Escape(text[(space + 1)..])}}}";
    }

    private static string Figure(string shown, Cell cell) =>
        cell.Text is null && shown.StartsWith('-') ? $"$-${Escape(shown[1..])}" : Escape(shown);
}
