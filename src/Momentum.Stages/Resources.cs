using System.Globalization;
using CsvHelper;

namespace Momentum.Stages;

/// <summary>Text files embedded in this assembly.</summary>
internal static class Resources
{
    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(Resources).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    /// <summary>The rows of a CSV file with a header.</summary>
    public static List<T> Rows<T>(string name, Func<IReaderRow, T> read)
    {
        using var csv = new CsvReader(new StringReader(Text(name)), CultureInfo.InvariantCulture);
        csv.Read();
        csv.ReadHeader();
        var rows = new List<T>();
        while (csv.Read())
        {
            rows.Add(read(csv));
        }

        return rows;
    }
}
