using Momentum.Readers.Grids;

namespace Momentum.Readers.Cells;

/// <summary>A header row, searched without regard to case, spaces or punctuation.</summary>
internal sealed class Header(Sheet sheet, Row row)
{
    private readonly string[] keys = [.. row.Cells.Select(Key)];

    public Row Row => row;

    public string Where => sheet.Where(row.Line);

    public IReadOnlyList<string> Keys => keys;

    public int Width => row.Width;

    public static string Key(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public bool Has(params string[] names) => names.Any(keys.Contains);

    public bool Has(Field field) => Has(ColumnNames.Of(field));

    /// <summary>The column of the first of these names that is present. Two of that name are refused.</summary>
    public int? Find(params string[] names)
    {
        if (names.FirstOrDefault(keys.Contains) is not { } name)
        {
            return null;
        }

        int column = Array.IndexOf(keys, name);
        if (column != Array.LastIndexOf(keys, name))
        {
            throw new InputException(Where, $"two columns are named \"{row[column]}\". Rename or remove one.");
        }

        return column;
    }

    public int? Find(Field field) => Find(ColumnNames.Of(field));

    /// <summary>The column that the study maps to the field, or else the one with a usual name that is not mapped to another.</summary>
    public int? Find(Field field, Source source)
    {
        if (source.HeaderOf(field) is { } name)
        {
            return FindMapped(field, name, source);
        }

        return FindUsual(field, source);
    }

    /// <summary>The column that a user means by a name: the one spelt just so, or else the one spelt nearly so.</summary>
    public int? FindNamed(string name)
    {
        int exact = Array.IndexOf(row.Cells, name);
        return exact >= 0 ? exact : Find(Key(name));
    }

    public InputException Lacks(string name) =>
        new(Where, $"there is no column \"{name}\", which the study names. {Words.Suggest(name, row.Cells)}");

    /// <summary>One entry's tables need not all have a mapped column, but none may give other prices or returns in its place.</summary>
    private int? FindMapped(Field field, string name, Source source)
    {
        if (FindNamed(name) is { } column)
        {
            return column;
        }

        int? usual = FindUsual(field, source);
        if (usual is not null && field is Field.Return or Field.Price or Field.AdjustedPrice)
        {
            throw Lacks(name);
        }

        return usual;
    }

    private int? FindUsual(Field field, Source source) =>
        Find([.. ColumnNames.Of(field).Except(source.Columns.Select(mapped => Key(mapped.Header)))]);
}
