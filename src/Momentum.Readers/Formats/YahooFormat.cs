using Momentum.Readers.Cells;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

internal sealed class YahooFormat : FileFormat
{
    public override string Word => "yahoo";

    public override string Description => "Yahoo's prices, as a file for each asset or under pandas's rows of fields and tickers.";

    public override bool Recognises(SheetSample sample) => FindHeaderRows(sample) is not null;

    public override IReadOnlyList<SheetPart> Read(SheetSample sample)
    {
        if (FindHeaderRows(sample) is not { } rows)
        {
            return [new LongTable(sample, sample.RequireDated()).Layout()];
        }

        var (fields, tickers) = rows;
        var named = Enumerable.Range(1, fields.Cells.Length - 1).Where(column => tickers[column].Length > 0);
        var slots = named.GroupBy(column => tickers[column]).Select(columns => FieldGroups.Slot(sample, columns.Key, fields, [.. columns]));

        // A third row says only "Date".
        long headerEnd = Math.Max(fields.Line, tickers.Line);
        if (sample.RowsBelow(headerEnd) is [var next, ..] && !DateText.IsDate(next[0]))
        {
            headerEnd = next.Line;
        }

        var layout = new Layout(sample.Sheet, "yfinance, with its three header rows", fields, 0, [.. slots])
        {
            HeaderEnd = headerEnd,
            HasRestatedQuotes = true,
        };
        return [layout.WithNotation(sample)];
    }

    /// <summary>A row of fields and a row of tickers, in either order.</summary>
    private static (Row Fields, Row Tickers)? FindHeaderRows(SheetSample sample)
    {
        foreach (var (upper, lower) in sample.TopRows.Zip(sample.TopRows.Skip(1)))
        {
            if (IsFields(upper) && IsTickers(lower))
            {
                return (upper.Row, lower.Row);
            }

            if (IsTickers(upper) && IsFields(lower))
            {
                return (lower.Row, upper.Row);
            }
        }

        return null;
    }

    /// <summary>Older versions leave the two rows without labels.</summary>
    private static bool IsFields(Header header) =>
        header.Keys[0] is "price" or "attributes" or "field" or ""
        && header.Row.Cells.Skip(1).Any(name => ColumnNames.FieldNamed(name) is Field.Price or Field.AdjustedPrice or Field.Open);

    private static bool IsTickers(Header header) =>
        header.Keys[0] is "ticker" or "symbols" || (header.Keys[0] is "" or "symbol" && HoldsOnlyNames(header));

    private static bool HoldsOnlyNames(Header header) =>
        header.Width > 1
        && !header.Has(Field.Date)
        && !header.Has(Field.Price)
        && !header.Row.Cells.Any(cell => DateText.IsDate(cell) || (cell.Contains('.') && NumberText.IsNumber(cell)));
}
