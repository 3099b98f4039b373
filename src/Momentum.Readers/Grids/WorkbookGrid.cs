using System.Globalization;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace Momentum.Readers.Grids;

/// <summary>A worksheet. Dates become ISO text and numbers plain text, so no locale can touch them. A percentage keeps its sign.</summary>
internal sealed partial class WorkbookGrid : Grid
{
    private readonly IExcelDataReader reader;

    private WorkbookGrid(string path, int sheet)
    {
        // The configuration's own constructor needs the code pages, so they are asked for first.
        var encoding = TextDecoding.Windows1252;
        var settings = new ExcelReaderConfiguration { FallbackEncoding = encoding };
        reader = ExcelReaderFactory.CreateReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite), settings);
        for (int skipped = 0; skipped < sheet; skipped++)
        {
            reader.NextResult();
        }
    }

    public override ReadOnlySpan<char> this[int cell] =>
        reader.GetValue(cell) switch
        {
            null => "",
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            double number when Math.Abs(number) < 1e20 && reader.GetNumberFormatString(cell) is { } format && Percent().IsMatch(format) =>
                string.Create(CultureInfo.InvariantCulture, $"{100 * (decimal)number}%"),
            bool flag => flag ? "TRUE" : "FALSE",
            var value => Convert.ToString(value, CultureInfo.InvariantCulture).AsSpan().Trim(),
        };

    public static List<Sheet> Sheets(string name, string path)
    {
        using var book = new WorkbookGrid(path, 0);
        var sheets = new List<Sheet>();
        do
        {
            int index = sheets.Count;
            sheets.Add(new Sheet(name, book.reader.Name, () => new WorkbookGrid(path, index)));
        } while (book.reader.NextResult());
        return sheets;
    }

    public override bool Next()
    {
        Line++;
        Count = reader.FieldCount;
        return reader.Read();
    }

    public override void Dispose() => reader.Dispose();

    /// <summary>A percent sign that scales the number shown, and not one quoted or escaped as mere text.</summary>
    [GeneratedRegex("[0#?] ?%")]
    private static partial Regex Percent();
}
