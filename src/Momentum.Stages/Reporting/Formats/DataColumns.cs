using System.Globalization;

namespace Momentum.Stages.Reporting.Formats;

internal sealed record DataColumn(string Heading, Func<TextRow, Cell> CellOf);

/// <summary>A table as data, for CSV and for the workbook.</summary>
internal static class DataColumns
{
    /// <summary>Columns for the panel, look-ahead and synthetic data appear only where they apply.</summary>
    public static List<DataColumn> Of(TextTable table)
    {
        var columns = new List<DataColumn>();
        if (table.Rows.Any(row => row.Panel.Length > 0))
        {
            columns.Add(new DataColumn("panel", row => Cell.OfText(row.Panel)));
        }

        columns.AddRange(table.Stub.Select((heading, index) => new DataColumn(heading, row => Cell.OfText(row.Labels[index]))));
        columns.AddRange(table.Columns.Select((heading, index) => new DataColumn(heading, row => row.Cells[index])));
        if (table.Rows.Any(row => row.LookAhead is not null))
        {
            columns.Add(new DataColumn("look_ahead", row => Cell.OfText(row.LookAhead ?? "")));
        }

        if (table.IsSynthetic)
        {
            columns.Add(new DataColumn("synthetic", _ => Cell.OfText("true")));
        }

        return columns;
    }

    /// <summary>Ten significant digits, which is short of the last bits. Adding zero mends a negative zero.</summary>
    public static string Digits(double number) => (Math.Round(number, 13) + 0.0).ToString("G10", CultureInfo.InvariantCulture);

    public static double Rounded(double number) => double.Parse(Digits(number), CultureInfo.InvariantCulture);
}
