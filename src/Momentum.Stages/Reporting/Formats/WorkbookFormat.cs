using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;

namespace Momentum.Stages.Reporting.Formats;

/// <summary>An Excel workbook with a list of contents and a sheet for each table. No cell is a formula.</summary>
public static partial class WorkbookFormat
{
    private const string Contents = "Contents";
    private const int LongestSheetName = 31;
    private const int MostColumns = 16_000;
    private const int LongestText = 32_767;

    /// <summary>The earliest time that a zip file can hold.</summary>
    private static readonly DateTimeOffset NoTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static byte[] Write(IReadOnlyList<TextTable> tables)
    {
        var names = SheetNames(tables);
        var contents = tables.Zip(names, (table, name) => new object?[] { name, $"{table.Name}.csv", table.Caption });
        var sheets = new Dictionary<string, object> { [Contents] = Sheet([["Sheet", "File", "Title"], .. contents]) };
        foreach (var (table, name) in tables.Zip(names))
        {
            sheets[name] = Sheet(Rows(table));
        }

        var settings = new OpenXmlConfiguration
        {
            TableStyles = TableStyles.None,
            AutoFilter = false,
            FreezeRowCount = 0,
            FastMode = true,
            EnableAutoWidth = true,
            MaxWidth = 32,

            // The default is half a megabyte for each of a sheet's four parts, which is slow to allocate.
            BufferSize = 4096,
        };
        using var workbook = new MemoryStream();
        workbook.SaveAs(sheets, printHeader: false, excelType: ExcelType.XLSX, configuration: settings);
        return Reproducible(workbook);
    }

    /// <summary>Excel allows 31 characters and no slash, ignores case, and keeps the name History for itself.</summary>
    private static List<string> SheetNames(IReadOnlyList<TextTable> tables)
    {
        var taken = new HashSet<string>([Contents, "History"], StringComparer.OrdinalIgnoreCase);
        var names = new List<string>();
        foreach (var (index, table) in tables.Index())
        {
            string name = table.Name.Replace('/', ' ');
            if (name.Length > LongestSheetName || !taken.Add(name))
            {
                string number = $" ({index + 1})";
                name = name[..Math.Min(name.Length, LongestSheetName - number.Length)] + number;
            }

            names.Add(name);
        }

        return names;
    }

    private static List<object?[]> Rows(TextTable table)
    {
        var columns = DataColumns.Of(table);
        if (columns.Count > MostColumns)
        {
            return [[table.Caption], [$"This table has too many columns for Excel. It is whole in {table.Name}.csv."]];
        }

        List<object?[]> rows = [[table.Caption], [], [.. columns.Select(column => column.Heading)]];
        rows.AddRange(table.Rows.Select(row => columns.Select(column => ValueOf(column.CellOf(row))).ToArray()));
        rows.Add([]);
        rows.AddRange(table.Notes.Select(note => new object?[] { note }));
        return rows;
    }

    private static object? ValueOf(Cell cell)
    {
        if (cell.Text is not null)
        {
            return cell.Text;
        }

        return cell.Value is { } number && double.IsFinite(number) ? DataColumns.Rounded(number) : cell.Shown;
    }

    /// <summary>MiniExcel takes rows that all have the same keys.</summary>
    private static List<Dictionary<string, object?>> Sheet(List<object?[]> rows)
    {
        string[] keys = [.. Enumerable.Range(0, rows.Max(row => row.Length)).Select(column => $"{column}")];
        return rows.ConvertAll(row => keys.Index().ToDictionary(key => key.Item, key => Storable(row.ElementAtOrDefault(key.Index))));
    }

    private static object? Storable(object? value) =>
        value switch
        {
            "" => null,
            string { Length: > LongestText } text => PlainFormat.Safe($"{text[..(LongestText - 1)]}…"),
            string text => PlainFormat.Safe(text),
            _ => value,
        };

    /// <summary>Packs the workbook again without the time and the random identifiers that MiniExcel puts in it.</summary>
    private static byte[] Reproducible(MemoryStream workbook)
    {
        var numbers = new Dictionary<string, int>();
        string Numbered(Match identifier)
        {
            numbers.TryAdd(identifier.Value, numbers.Count + 1);
            return $"rId{numbers[identifier.Value]}";
        }

        using var packed = new MemoryStream();
        using (var source = new ZipArchive(workbook, ZipArchiveMode.Read, leaveOpen: true))
        using (var target = new ZipArchive(packed, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in source.Entries.OrderBy(entry => entry.FullName, StringComparer.Ordinal))
            {
                using var reader = new StreamReader(entry.Open());
                string xml = RandomIdentifier().Replace(reader.ReadToEnd(), Numbered);
                var copy = target.CreateEntry(entry.FullName);
                copy.LastWriteTime = NoTime;
                using var stream = copy.Open();
                stream.Write(Encoding.UTF8.GetBytes(xml));
            }
        }

        return packed.ToArray();
    }

    /// <summary>Only within a tag, so that no cell's text can match.</summary>
    [GeneratedRegex("""R[0-9a-f]{32}(?="[^<>]*>)""")]
    private static partial Regex RandomIdentifier();
}
