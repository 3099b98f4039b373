using Momentum.Readers.Cells;
using Momentum.Readers.Grids;

namespace Momentum.Readers.Layouts;

/// <summary>Where a sheet has one of the columns that are read only when a study asks for them.</summary>
internal sealed record ExtraColumn(int Index, string Name, bool IsText);

/// <summary>Names a table's extra columns, and tells text from numbers by the rows at its top.</summary>
internal static class ExtraColumns
{
    private static readonly Field[] Named = [Field.Volume, Field.Open, Field.High, Field.Low, Field.Industry];

    /// <param name="sample">The sheet.</param>
    /// <param name="header">The names of the columns.</param>
    /// <param name="taken">The columns of the asset, the date, returns, prices and market values.</param>
    public static List<ExtraColumn> Find(SheetSample sample, Header header, IEnumerable<int?> taken)
    {
        var extras = FindNamed(sample.Source, header);
        var used = taken.OfType<int>().Concat(extras.Select(extra => extra.Index)).ToHashSet();
        var names = extras.Select(extra => extra.Name).ToHashSet();
        var rows = sample.RowsBelow(header.Row.Line);
        for (int column = 0; column < header.Width; column++)
        {
            string name = OtherColumn.NameOf(header.Row[column]);
            var field = ColumnNames.FieldNamed(name);
            if (!used.Contains(column) && name is not ("" or Layout.SyntheticMark) && !IsMain(field))
            {
                extras.Add(new ExtraColumn(column, Unique(name, names), HoldsText(field, rows, column)));
            }
        }

        return extras;
    }

    /// <summary>The columns that go by one name, whatever the file calls them.</summary>
    public static List<ExtraColumn> FindNamed(Source source, Header header)
    {
        var extras = new List<ExtraColumn>();
        foreach (var field in Named)
        {
            if (header.Find(field, source) is { } column)
            {
                extras.Add(new ExtraColumn(column, NameOf(field, source), IsText: field == Field.Industry));
            }
        }

        return extras;
    }

    public static bool IsMain(Field? field) =>
        field is Field.Date or Field.Return or Field.Price or Field.AdjustedPrice or Field.MarketValue or Field.Level;

    /// <summary>The highest of some quotes is the lowest of their inverses.</summary>
    private static string NameOf(Field field, Source source) =>
        field switch
        {
            Field.High when source.Invert => Field.Low.Word(),
            Field.Low when source.Invert => Field.High.Word(),
            _ => field.Word(),
        };

    private static string Unique(string name, HashSet<string> names)
    {
        string candidate = name;
        int turn = 1;
        while (!names.Add(candidate))
        {
            turn++;
            candidate = $"{name}_{turn}";
        }

        return candidate;
    }

    /// <summary>A few words among numbers are errors in a numeric column, and do not make it text.</summary>
    private static bool HoldsText(Field? field, List<Row> rows, int column)
    {
        if (field is not null)
        {
            return field is Field.Asset or Field.Exchange or Field.Country or Field.Currency or Field.Industry;
        }

        var cells = rows.Select(row => row[column]).Where(cell => !NumberText.IsMissing(cell)).ToList();
        return 2 * cells.Count(cell => NumberText.IsNumber(cell)) < cells.Count;
    }
}
