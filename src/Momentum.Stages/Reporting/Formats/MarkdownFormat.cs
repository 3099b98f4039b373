using System.Text;
using System.Text.RegularExpressions;

namespace Momentum.Stages.Reporting.Formats;

/// <summary>GitHub's Markdown, padded so that it also reads as plain text.</summary>
public static partial class MarkdownFormat
{
    public static string Escape(string text) => Markup().Replace(PlainFormat.Safe(text), @"\$0");

    public static string Write(TextTable table)
    {
        var text = new StringBuilder($"### {Escape(table.Caption)}\n");
        foreach (var panel in table.Rows.GroupBy(row => row.Panel))
        {
            text.Append('\n');
            if (panel.Key.Length > 0)
            {
                text.Append($"**{Escape(panel.Key)}**\n\n");
            }

            AppendGrid(text, table, panel);
        }

        foreach (string note in table.Footnotes)
        {
            text.Append($"\n{Escape(note)}\n");
        }

        return text.ToString();
    }

    private static void AppendGrid(StringBuilder text, TextTable table, IEnumerable<TextRow> rows)
    {
        var lines = rows.Select(row => row.Shown()).Prepend(table.Headings());
        var aligned = PlainFormat.Align([.. lines.Select(line => Array.ConvertAll(line, Field))], table.IsFigureColumn);
        string[] rule = [.. aligned[0].Select((heading, column) => Rule(heading.Length, table.IsFigureColumn(column)))];
        aligned.Insert(1, rule);
        foreach (string[] line in aligned)
        {
            text.Append($"| {string.Join(" | ", line)} |\n");
        }
    }

    /// <summary>An empty cell is as wide as the shortest rule.</summary>
    private static string Field(string cell) => cell.Length == 0 ? "   " : Escape(cell);

    private static string Rule(int width, bool isRight) => new string('-', Math.Max(2, width - 1)) + (isRight ? ':' : '-');

    /// <summary>An underscore inside a word, as in mom_6_1, means nothing to Markdown.</summary>
    [GeneratedRegex(@"[\\`*\[\]<>|&~$#@]|(?<![\p{L}\d])_|_(?![\p{L}\d])|:(?=//)")]
    private static partial Regex Markup();
}
