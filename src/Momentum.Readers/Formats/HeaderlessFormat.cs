using Momentum.Readers.Cells;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

/// <summary>Its columns go by the names "column 1" and so on.</summary>
internal sealed class HeaderlessFormat : FileFormat
{
    public override string? Word => null;

    public override string Description => "Rows with no header: perhaps a ticker, then a date, and then one value or a bar.";

    public override bool Recognises(SheetSample sample) => !sample.HasDatedRows && DateColumn(sample) is not null;

    public override IReadOnlyList<SheetPart> Read(SheetSample sample)
    {
        int date = DateColumn(sample)!.Value;
        string[] names = [.. Enumerable.Range(1, sample.Preview.Max(row => row.Width)).Select(number => $"column {number}")];
        var dated = new DatedHeader(new Header(sample.Sheet, new Row(1, names)), date) { End = 0 };
        sample = sample.Under(dated);
        var numeric = dated.OtherColumns().FindAll(column => column > date && sample.HoldsNumbers(column));
        bool isMapped = sample.Source.Columns.Any(mapped => mapped.Field is Field.Price or Field.AdjustedPrice or Field.Return);
        if (!isMapped && date == 0 && numeric is [var only])
        {
            return [OneColumn(sample, dated, only)];
        }

        var shape = isMapped ? null : BarShape.Find(sample, dated);
        if (!isMapped && shape is null)
        {
            throw Questions.Ask(
                sample.Sheet.Name,
                "the table has no header. Add one; or name a price or return by its place, as in columns = { price = \"column 3\" }.",
                numeric.Take(8).Select(column => Questions.Column("price", names[column]))
            );
        }

        var table = shape is null ? new LongTable(sample, dated) : BarsFormat.Table(sample, dated, shape);
        if (date == 1 && sample.HoldsText(0))
        {
            table.AssetColumn ??= 0;
        }

        return [table.Layout()];
    }

    /// <summary>The first row has a date in its first or second cell, and a number after it.</summary>
    private static int? DateColumn(SheetSample sample)
    {
        if (sample.Preview is not [var first, var second, ..])
        {
            return null;
        }

        int column = Array.FindIndex(first.Cells, 0, Math.Min(2, first.Cells.Length), cell => DateText.IsDate(cell));
        bool isData = column >= 0 && DateText.IsDate(second[column]) && first.Cells.Skip(column + 1).Any(cell => NumberText.IsNumber(cell));
        return isData ? column : null;
    }

    private static Layout OneColumn(SheetSample sample, DatedHeader dated, int column)
    {
        string[] names = [.. dated.Header.Row.Cells];
        names[column] = sample.Sheet.Stem;
        var table = new WideTable(sample.Under(dated with { Header = new Header(sample.Sheet, new Row(1, names)) }));
        return table.Layout("one asset a file", table.GuessKind);
    }
}
