using Momentum.Readers.Cells;
using Momentum.Readers.Grids;

namespace Momentum.Readers.Layouts;

/// <summary>Tells the layout of a sheet of dated observations.</summary>
internal sealed class LayoutFinder(Source source, Warn warn)
{
    public IReadOnlyList<Layout> Find(Sheet sheet, List<Row> preview)
    {
        if (source.Format == SourceFormat.French || (source.Format is null && FrenchLayout.Matches(preview)))
        {
            return FrenchLayout.Read(sheet, source, preview, warn);
        }

        if (source.Format == SourceFormat.Datastream || (source.Format is null && DatastreamLayout.Matches(preview)))
        {
            return [DatastreamLayout.Read(sheet, source, preview, warn)];
        }

        var wide = new WideLayout(sheet, source, preview, warn);
        if (source.Format is null or SourceFormat.Yahoo && wide.OfYfinance() is { } yfinance)
        {
            return [yfinance];
        }

        var (header, date) = FindHeader(sheet, preview)
            ?? throw new InputException(
                sheet.Name,
                preview.Count == 0
                    ? "the file is empty. Export it again, or leave it out of the path."
                    : "no header with a date column was found near the top. Name the column, as in columns = { date = \"Day\" }."
            );
        return [IsLong(header, date, preview) ? new LongLayout(sheet, source, header, preview, warn).Read(date) : wide.Read(header, date)];
    }

    /// <summary>
    /// The last row above the first date that names a date column, which passes over titles. Failing that, the row
    /// just above a first column of dates.
    /// </summary>
    public (Header Header, int Date)? FindHeader(Sheet sheet, List<Row> preview)
    {
        (Header Header, int Date)? found = null;
        string? mapped = source.Columns.FirstOrDefault(column => column.Field == Field.Date).Header;
        foreach (var row in preview)
        {
            if (found is { Date: var column } && DateText.IsDate(row[column]))
            {
                return found;
            }

            var header = new Header(sheet, row);
            if (header.Width > 1 && (mapped is null ? header.Has(Field.Date) : header.Has(Header.Key(mapped))))
            {
                found = (header, header.Find(Field.Date, source)!.Value);
            }
        }

        int first = preview.FindIndex(row =>
            row.Cells.Length > 1 && DateText.IsDate(row[0]) && row.Cells.Skip(1).Any(cell => cell.Length > 0)
        );
        if (found is null && first > 0 && preview[first - 1].Cells.Skip(1).Any(cell => cell.Length > 0))
        {
            var header = new Header(sheet, preview[first - 1]);
            found = (header, header.Find(Field.Date, source) ?? 0);
        }

        return found;
    }

    /// <summary>Whether columns are fields, as in long and file-an-asset tables, and not assets.</summary>
    private bool IsLong(Header header, int date, List<Row> preview)
    {
        if (source.Format is { } format)
        {
            return format is SourceFormat.Long or SourceFormat.Yahoo or SourceFormat.Crsp;
        }

        bool IsText(int column) =>
            preview.Any(row => row.Line > header.Row.Line && row[column].Any(char.IsLetter) && !NumberText.IsMissing(row[column]));
        if (
            source.Columns.Any(mapped => mapped.Field != Field.Date)
            || header.Has("permno", "asset", "ticker", "symbol")
            || (header.Find(Field.Asset) is { } asset && IsText(asset))
        )
        {
            return true;
        }

        bool namesValues =
            header.Has(Field.Return)
            || header.Has(Field.AdjustedPrice)
            || header.Has(Field.Price)
            || (header.Has("open") && header.Has("high"));
        int tickers = header
            .Row.Cells.Index()
            .Count(cell =>
                cell.Index != date && cell.Item.Length > 0 && !cell.Item.Any(char.IsLower) && Header.FieldNamed(cell.Item) is null
            );
        return namesValues && tickers > 2 && !header.Has("open", "high", "low", "volume", "id")
            ? throw new InputException(
                header.Where,
                "these columns could be one asset's fields or many assets. Set format = \"long\" or format = \"wide\"."
            )
            : namesValues;
    }
}
