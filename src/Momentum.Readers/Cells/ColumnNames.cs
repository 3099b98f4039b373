namespace Momentum.Readers.Cells;

/// <summary>The usual names of each field, from <c>column-names.csv</c>. An earlier name is preferred to a later one.</summary>
internal static class ColumnNames
{
    private static readonly List<(Field Field, string[] Keys)> Rows = EmbeddedFiles.Rows(
        typeof(ColumnNames),
        "column-names.csv",
        row => (Enum.Parse<Field>(row["field"]!), Array.ConvertAll(row["names"]!.Split('|'), Header.Key))
    );

    private static readonly Dictionary<Field, string[]> ByField = Enum.GetValues<Field>()
        .ToDictionary(field => field, field => Rows.Where(row => row.Field == field).SelectMany(row => row.Keys).Distinct().ToArray());

    private static readonly Dictionary<string, Field?> ByKey = ByField
        .SelectMany(entry => entry.Value.Select(key => (key, (Field?)entry.Key)))
        .ToDictionary();

    /// <summary>The names, as <see cref="Header.Key"/> gives them.</summary>
    public static string[] Of(Field field) => ByField[field];

    public static Field? FieldNamed(string name) => ByKey.GetValueOrDefault(Header.Key(name));
}
