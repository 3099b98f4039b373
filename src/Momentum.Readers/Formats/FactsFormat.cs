using Momentum.Readers.Cells;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

internal sealed class FactsFormat : FileFormat
{
    public override string? Word => null;

    public override string Description => "Facts that hold for all time, such as industries, with a row for each asset and no date.";

    public static Layout LayOut(SheetSample sample, Header header, int assetColumn)
    {
        var slot = new Slot(null, []) { Extras = ExtraColumns.Find(sample, header, [assetColumn]) };
        return new Layout(sample.Sheet, "facts about the assets", header.Row, Layout.NoDate, [slot])
        {
            AssetColumn = assetColumn,
            IsDescriptive = true,
        };
    }

    public override bool Recognises(SheetSample sample) => FindHeader(sample) is not null;

    public override IReadOnlyList<SheetPart> Read(SheetSample sample)
    {
        var header = FindHeader(sample)!;
        var layout = LayOut(sample, header, header.Find(Field.Asset, sample.Source)!.Value);
        if (header.Find(Field.Country, sample.Source) is { } country)
        {
            layout = layout with { Slots = [layout.Slots[0] with { Columns = [new ValueColumn(country, Field.Country)] }] };
        }

        return [layout];
    }

    private static Header? FindHeader(SheetSample sample)
    {
        var header = sample.TopRows.Find(row => row.Width > 1 && row.Find(Field.Asset, sample.Source) is not null);
        return header is not null && sample.Dated is null && !LooksDated(sample, header) ? header : null;
    }

    /// <summary>Prices whose date column has an unknown name must be refused, and not pass for facts.</summary>
    private static bool LooksDated(SheetSample sample, Header header)
    {
        if ((header.Has(Field.Return) || header.Has(Field.Price) || header.Has(Field.AdjustedPrice)) && !header.Has(Field.Industry))
        {
            return true;
        }

        var rows = sample.RowsBelow(header.Row.Line);
        int asset = header.Find(Field.Asset, sample.Source)!.Value;
        bool IsSharedDate(int column) =>
            rows.TrueForAll(row => DateText.IsDate(row[column])) && 2 * rows.DistinctBy(row => row[column]).Count() <= rows.Count;

        bool assetsRepeat = 2 * rows.DistinctBy(row => row[asset]).Count() <= rows.Count;
        var columns = Enumerable.Range(0, header.Width);
        bool hasDates = columns.Any(column => column != asset && rows.Exists(row => DateText.IsDate(row[column])));
        return header.Row.Cells.Any(name => DateText.IsDate(name)) || (assetsRepeat && hasDates) || columns.Any(IsSharedDate);
    }
}
