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

    /// <summary>What stands between a prefix and an extension in the files' names, in order.</summary>
    public static List<string> Named(Type owner, string prefix, string extension)
    {
        var files = owner.Assembly.GetManifestResourceNames().Where(name => name.StartsWith(prefix, StringComparison.Ordinal));
        files = files.Where(name => name.EndsWith(extension, StringComparison.Ordinal));
        return [.. files.Select(name => name[prefix.Length..^extension.Length]).Order(StringComparer.Ordinal)];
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
