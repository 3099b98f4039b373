using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace Momentum.Readers.Grids;

/// <summary>A worksheet. Dates become ISO text and numbers plain text, so no locale can touch them. A percentage keeps its sign.</summary>
internal sealed partial class WorkbookGrid : Grid
{
    private const int DaysFrom1900To1904 = 1462;

    private readonly IExcelDataReader reader;
    private readonly int lostDays;

    private WorkbookGrid(string path, int sheet, int lostDays)
    {
        this.lostDays = lostDays;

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
            DateTime date => date.AddDays(date.Year < 9000 ? lostDays : 0).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            double number when Math.Abs(number) < 1e20 && reader.GetNumberFormatString(cell) is { } format && Percent().IsMatch(format) =>
                string.Create(CultureInfo.InvariantCulture, $"{100 * (decimal)number}%"),
            bool flag => flag ? "TRUE" : "FALSE",
            var value => Convert.ToString(value, CultureInfo.InvariantCulture).AsSpan().Trim(),
        };

    public static List<Sheet> Sheets(string name, string path)
    {
        int lostDays = SaysTrueFor1904(path) ? DaysFrom1900To1904 : 0;
        using var book = new WorkbookGrid(path, 0, lostDays);
        var sheets = new List<Sheet>();
        do
        {
            int index = sheets.Count;
            sheets.Add(new Sheet(name, book.reader.Name, () => new WorkbookGrid(path, index, lostDays)));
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

    /// <summary>The library knows that dates count from 1904 by Excel's date1904="1", but not by LibreOffice's "true".</summary>
    private static bool SaysTrueFor1904(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        if (file.ReadByte() != 'P')
        {
            return false;
        }

        using var archive = new ZipArchive(file);
        if (archive.GetEntry("xl/workbook.xml") is not { } entry)
        {
            return false;
        }

        using var text = new StreamReader(entry.Open());
        return CountsFrom1904().IsMatch(text.ReadToEnd());
    }

    [GeneratedRegex("date1904=[\"']true")]
    private static partial Regex CountsFrom1904();

    /// <summary>A percent sign that scales the number shown, and not one quoted or escaped as mere text.</summary>
    [GeneratedRegex("[0#?] ?%")]
    private static partial Regex Percent();
}
