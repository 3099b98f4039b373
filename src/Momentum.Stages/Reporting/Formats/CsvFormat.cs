using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Momentum.Stages.Reporting.Formats;

/// <summary>CSV, as RFC 4180 has it, with a line feed after each row.</summary>
public static class CsvFormat
{
    private static readonly CsvConfiguration Configuration = new(CultureInfo.InvariantCulture)
    {
        NewLine = "\n",
        ShouldQuote = field => field.Field is "" || field.Field.AsSpan().ContainsAny(",\"\r\n"),
    };

    /// <summary>Streams the rows exactly as they are. A null is a blank field, and empty text is quoted so that it differs.</summary>
    public static void WriteRows(TextWriter output, IEnumerable<IEnumerable<string?>> rows)
    {
        using var csv = new CsvWriter(output, Configuration, leaveOpen: true);
        foreach (var row in rows)
        {
            foreach (string? field in row)
            {
                csv.WriteField(field);
            }

            csv.NextRecord();
        }
    }

    /// <summary>For a spreadsheet. Columns for the panel, look-ahead and synthetic data appear only where they apply.</summary>
    public static string Write(TextTable table)
    {
        var columns = new List<(string Heading, Func<TextRow, string?> Field)>();
        if (table.Rows.Any(row => row.Panel.Length > 0))
        {
            columns.Add(("panel", row => Text(row.Panel)));
        }

        foreach (var (index, heading) in table.Stub.Index())
        {
            columns.Add((heading, row => Text(row.Labels[index])));
        }

        foreach (var (index, heading) in table.Columns.Index())
        {
            columns.Add((heading, row => Field(row.Cells[index])));
        }

        if (table.Rows.Any(row => row.LookAhead is not null))
        {
            columns.Add(("look_ahead", row => Text(row.LookAhead)));
        }

        if (table.IsSynthetic)
        {
            columns.Add(("synthetic", _ => "true"));
        }

        var header = columns.Select(column => Text(column.Heading));
        var rows = table.Rows.Select(row => columns.Select(column => column.Field(row)));
        using var text = new StringWriter();
        WriteRows(text, rows.Prepend(header));
        return text.ToString();
    }

    private static string? Field(Cell cell) => cell.Text is null ? Number(cell.Value) : Text(cell.Text);

    /// <summary>A spreadsheet would run text that starts like a formula, even after spaces, which CsvHelper's own guard misses.</summary>
    internal static string? Text(string? text)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        bool looksLikeFormula = text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
        return looksLikeFormula ? $"'{text}" : text;
    }

    /// <summary>Ten significant digits: far more than a paper prints, and short of the last bits.</summary>
    private static string? Number(double? value)
    {
        if (value is not { } number)
        {
            return null;
        }

        if (double.IsInfinity(number))
        {
            return Cell.Print(number, 0);
        }

        // Adding zero turns a negative zero into a plain one.
        return (Math.Round(number, 13) + 0.0).ToString("G10", CultureInfo.InvariantCulture);
    }
}
