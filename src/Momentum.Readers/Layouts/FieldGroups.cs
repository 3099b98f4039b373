using Momentum.Readers.Cells;
using Momentum.Readers.Grids;

namespace Momentum.Readers.Layouts;

/// <summary>Lays out one asset of a table that has several columns for each.</summary>
internal static class FieldGroups
{
    /// <param name="sample">The sheet.</param>
    /// <param name="asset">The asset's name.</param>
    /// <param name="fields">The name of each column's field.</param>
    /// <param name="columns">The asset's columns.</param>
    public static Slot Slot(SheetSample sample, string asset, Row fields, int[] columns)
    {
        var own = new Header(sample.Sheet, new Row(fields.Line, [.. columns.Select(column => fields[column])]));
        int? Find(Field field) => own.Find(field) is { } index ? columns[index] : null;

        int adjusted = Find(Field.AdjustedPrice)
            ?? Find(Field.Price)
            ?? throw new InputException(own.Where, $"{asset} has no Close or Adj Close column. Download it again with one.");
        var values = new List<ValueColumn> { new(adjusted, Field.AdjustedPrice) };
        if (Find(Field.Price) is { } close)
        {
            values.Add(new ValueColumn(close, Field.Price));
        }

        if (Find(Field.MarketValue) is { } size)
        {
            values.Add(new ValueColumn(size, Field.MarketValue));
        }

        if (Find(Field.Split) is { } split && !sample.Source.Invert)
        {
            values.Add(new ValueColumn(split, Field.Split));
        }

        var extras = ExtraColumns.FindNamed(sample.Source, own).Select(extra => extra with { Index = columns[extra.Index] });
        return new Slot(asset, values) { Extras = [.. extras] };
    }
}
