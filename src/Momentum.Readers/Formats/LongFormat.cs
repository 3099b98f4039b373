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

        if (!NamesValues(header))
        {
            return false;
        }

        if (CountTickers(dated) > 2 && !header.Has("open", "high", "low", "volume", "id"))
        {
            throw new InputException(
                header.Where,
                "these columns could be one asset's fields or many assets. Set format = \"long\" or format = \"wide\"."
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
        header.Has(Field.Return) || header.Has(Field.AdjustedPrice) || header.Has(Field.Price) || (header.Has("open") && header.Has("high"));

    private static int CountTickers(DatedHeader dated) =>
        dated.Header.Row.Cells.Where((_, column) => column != dated.DateColumn).Count(LooksLikeTicker);

    private static bool LooksLikeTicker(string name) => name.Length > 0 && !name.Any(char.IsLower) && ColumnNames.FieldNamed(name) is null;
}
