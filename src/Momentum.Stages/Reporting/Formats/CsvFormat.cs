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

    /// <summary>For a spreadsheet.</summary>
    public static string Write(TextTable table)
    {
        var columns = DataColumns.Of(table);
        var header = columns.Select(column => Text(column.Heading));
        var rows = table.Rows.Select(row => columns.Select(column => Field(column.CellOf(row))));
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

    private static string? Number(double? value)
    {
        if (value is not { } number)
        {
            return null;
        }

        return double.IsInfinity(number) ? Cell.Print(number, 0) : DataColumns.Digits(number);
    }
}
