using System.Globalization;
using CsvHelper;

namespace Momentum.Studies;

/// <summary>Reads the files that are embedded in the assembly of a given type.</summary>
public static class EmbeddedFiles
{
    public static string Text(Type owner, string name)
    {
        using var reader = new StreamReader(owner.Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    /// <summary>The rows of a CSV file with a header.</summary>
    public static List<T> Rows<T>(Type owner, string name, Func<IReaderRow, T> read)
    {
        using var csv = new CsvReader(new StringReader(Text(owner, name)), CultureInfo.InvariantCulture);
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
