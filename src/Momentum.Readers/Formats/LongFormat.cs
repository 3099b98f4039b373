using System.Text;
using Momentum.Readers.Cells;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

internal sealed class LongFormat : FileFormat
{
    public override string Word => "long";

    public override string Description => "A row for each asset and date, or one asset's rows in a file that is named after it.";

    public override bool Recognises(SheetSample sample)
    {
        if (sample.Dated is not { } dated)
        {
            return false;
        }

        var header = dated.Header;
        bool isMapped = sample.Source.Columns.Any(mapped => mapped.Field != Field.Date && header.FindNamed(mapped.Header) is not null);
        if (sample.Source.Format is not null || isMapped || NamesAssets(sample, header))
        {
            return true;
        }

        if (!NamesValues(header) || HasPriceAmongReturns(sample, dated))
        {
            return AssetColumnFinder.Find(sample, dated) is not null;
        }

        if (CountTickers(dated) > 2 && !NamesBars(header) && !header.Has("id") && AssetColumnFinder.Find(sample, dated) is null)
        {
            throw Questions.Ask(
                header.Where,
                "these columns could be one asset's fields or many assets. Set format = \"long\" or format = \"wide\".",
                "format = \"long\"",
                "format = \"wide\""
            );
        }

        return true;
    }

    public override IReadOnlyList<SheetPart> Read(SheetSample sample) => [new LongTable(sample, sample.RequireDated()).Layout()];

    /// <summary>ID is also a ticker, so such a column names assets only if it holds text.</summary>
    private static bool NamesAssets(SheetSample sample, Header header)
    {
        if (header.Has("permno", "asset", "ticker", "symbol"))
        {
            return true;
        }

        return header.Find(Field.Asset) is { } column
            && sample.RowsBelow(header.Row.Line).Exists(row => row[column].Any(char.IsLetter) && !NumberText.IsMissing(row[column]));
    }

    private static bool NamesValues(Header header) =>
        header.Has(Field.Return)
        || header.Has(Field.AdjustedPrice)
        || header.Has(Field.Price)
        || (header.Has(Field.Open) && header.Has(Field.High));

    private static bool NamesBars(Header header) =>
        header.Has(Field.Open) || header.Has(Field.High) || header.Has(Field.Low) || header.Has(Field.Volume);

    /// <summary>Among the returns of many strategies, one may be called Price.</summary>
    private static bool HasPriceAmongReturns(SheetSample sample, DatedHeader dated)
    {
        var header = dated.Header;
        bool isOneAsset = header.Has(Field.Return) || header.Has(Field.Open) || dated.OtherColumns().Count < 4;
        if (isOneAsset || header.Find(Field.Price) is not { } price)
        {
            return false;
        }

        var cells = sample.CellsOf(price);
        bool isOftenNegative = 5 * cells.Count(cell => cell.StartsWith('-')) > cells.Count;
        return isOftenNegative || sample.Source.Values is ValueKind.Returns or ValueKind.Percent;
    }

    private static int CountTickers(DatedHeader dated) => dated.OtherColumns().Count(column => LooksLikeTicker(dated.Header.Row[column]));

    private static bool LooksLikeTicker(string name) =>
        Ascii.IsValid(name) && !name.Any(char.IsLower) && ColumnNames.FieldNamed(name) is null;
}
