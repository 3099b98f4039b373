using System.Text;

namespace Momentum.Stages.Reporting.Formats;

/// <summary>Columns lined up with spaces, for a terminal.</summary>
public static class PlainFormat
{
    /// <summary>Control characters in a name must not reach the terminal as commands.</summary>
    public static string Safe(string text)
    {
        if (!text.Any(char.IsControl))
        {
            return text;
        }

        return string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
    }

    /// <summary>Pads every column to its widest cell. A row of one cell in a wider table is a heading, and is left alone.</summary>
    public static List<string[]> Align(IReadOnlyList<string[]> rows, Func<int, bool> isRight)
    {
        int count = rows[0].Length;
        var fullRows = rows.Where(row => row.Length == count).ToList();
        int[] widths = [.. Enumerable.Range(0, count).Select(column => fullRows.Max(row => row[column].Length))];
        string Pad(string cell, int column) => isRight(column) ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);

        return [.. rows.Select(row => row.Length < count ? row : [.. row.Select(Pad)])];
    }

    /// <param name="rows">The header, then the rows.</param>
    /// <param name="isRight">Whether a column is aligned to the right.</param>
    public static string Write(IReadOnlyList<string[]> rows, Func<int, bool> isRight)
    {
        var aligned = Align([.. rows.Select(row => Array.ConvertAll(row, Safe))], isRight);
        aligned.Insert(1, Array.ConvertAll(aligned[0], cell => new string('-', cell.Length)));
        var text = new StringBuilder();
        foreach (string[] row in aligned)
        {
            text.Append(string.Join("  ", row).TrimEnd()).Append('\n');
        }

        return text.ToString();
    }

    public static string Write(TextTable table)
    {
        List<string[]> rows = [table.Headings()];
        foreach (var panel in table.Rows.GroupBy(row => row.Panel))
        {
            if (panel.Key.Length > 0)
            {
                rows.Add([$"{panel.Key}:"]);
            }

            rows.AddRange(panel.Select(row => row.Shown()));
        }

        return $"{table.Caption}\n\n{Write(rows, table.IsFigureColumn)}";
    }
}
