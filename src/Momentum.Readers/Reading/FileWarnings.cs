namespace Momentum.Readers.Reading;

/// <summary>Makes one warning of those that many files give alike. Each starts with its file's name and a colon.</summary>
internal static class FileWarnings
{
    private const string Colon = ": ";

    public static List<Warning> Grouped(IEnumerable<Warning> warnings)
    {
        var ordered = warnings.OrderBy(warning => warning.Message, StringComparer.Ordinal);
        return [.. ordered.GroupBy(warning => (warning.Kind, Opening(warning))).Select(alike => Join([.. alike]))];
    }

    private static string[] Halves(Warning warning) => warning.Message.Split(Colon, 2);

    /// <summary>Later words quote the file, and so differ.</summary>
    private static string Opening(Warning warning) => string.Join(' ', Halves(warning)[^1].Split(' ').Take(3));

    private static Warning Join(List<Warning> alike)
    {
        if (alike.Count == 1)
        {
            return alike[0];
        }

        string[] first = Halves(alike[0]);
        string others = Words.Few([.. alike.Skip(1).Select(warning => Halves(warning)[0])]);
        return alike[0] with { Message = $"{first[0]}{Colon}{first[^1]} The like holds for {others}." };
    }
}
