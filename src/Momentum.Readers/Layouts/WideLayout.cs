using System.Text.RegularExpressions;
using Momentum.Readers.Cells;
using Momentum.Readers.Grids;

namespace Momentum.Readers.Layouts;

/// <summary>A table whose columns are assets or series: plain, yfinance's, FRED's, AQR's and Baker and Wurgler's.</summary>
internal sealed partial class WideLayout(Sheet sheet, Source source, List<Row> preview, Warn warn)
{
    /// <summary>yfinance writes a row of fields and a row of tickers, in either order, and then a row that says Date.</summary>
    public Layout? OfYfinance()
    {
        int top = preview
            .Take(20)
            .Index()
            .Where(row => Header.Key(row.Item[0]) is "price" or "ticker")
            .Select(row => row.Index)
            .DefaultIfEmpty(-1)
            .First();
        if (
            top < 0
            || top + 1 >= preview.Count
            || (Header.Key(preview[top][0]), Header.Key(preview[top + 1][0])) is not (("price", "ticker") or ("ticker", "price"))
        )
        {
            return null;
        }

        var (fields, tickers) =
            Header.Key(preview[top][0]) == "price" ? (preview[top], preview[top + 1]) : (preview[top + 1], preview[top]);
        var slots = Enumerable
            .Range(1, fields.Cells.Length - 1)
            .Where(column => tickers[column].Length > 0)
            .GroupBy(column => tickers[column])
            .Select(columns =>
            {
                int? Of(Field field) => columns.Where(column => Header.FieldNamed(fields[column]) == field).Cast<int?>().FirstOrDefault();
                int adjusted = Of(Field.AdjustedPrice)
                    ?? Of(Field.Price)
                    ?? throw new InputException(
                        sheet.Where(fields.Line),
                        $"{columns.Key} has no Close or Adj Close column. Download it again with one."
                    );
                return new Slot(
                    columns.Key,
                    [
                        new(adjusted, Field.AdjustedPrice),
                        .. Of(Field.Price) is { } close ? [new ValueColumn(close, Field.Price)] : Array.Empty<ValueColumn>(),
                    ]
                );
            });
        var last = top + 2 < preview.Count && !DateText.IsDate(preview[top + 2][0]) ? preview[top + 2] : preview[top + 1];
        return new Layout(sheet, "yfinance, with its three header rows", fields, 0, [.. slots])
        {
            HeaderEnd = last.Line,
            HasRestatedQuotes = true,
        }.WithNotation(source, preview, warn);
    }

    public Layout Read(Header header, int date)
    {
        var names = header.Row.Cells.Index().Where(cell => cell.Index != date && cell.Item is not ("" or Layout.SyntheticMark)).ToList();
        if (names.GroupBy(cell => cell.Item).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InputException(header.Where, $"two columns are named \"{twice.Key}\". Rename or remove one.");
        }

        var unnamed = Enumerable.Range(date + 1, Math.Max(0, header.Width - date - 1)).Where(column => header.Row[column].Length == 0);
        if (
            unnamed.FirstOrDefault(column => preview.Any(row => row.Line > header.Row.Line && row[column].Length > 0)) is > 0 and var orphan
        )
        {
            throw new InputException(header.Where, $"column {orphan + 1} holds values but has no name. Name or remove it.");
        }

        names.RemoveAll(cell => source.Only.Count > 0 && !source.Only.Contains(cell.Item));
        if (
            source.Format is null
            && names.Find(cell => Header.Key(cell.Item).EndsWith("volume", StringComparison.Ordinal)).Item is { } volume
        )
        {
            throw new InputException(
                header.Where,
                $"the column \"{volume}\" suggests one asset's fields, but none has a price's usual name. Name it, as in columns = {{ adjusted_price = \"Last\" }}, or set format = \"wide\"."
            );
        }

        Layout As(ValueKind kind) =>
            new(sheet, "", header.Row, date, [.. names.Select(cell => new Slot(cell.Item, Layout.ColumnsOf(cell.Index, kind)))])
            {
                Kind = kind,
            };
        var undecided = As(ValueKind.Levels).WithNotation(source, preview, warn);
        var publisher = source.Format is null or SourceFormat.Wide ? Publisher(header, date) : source.Format;
        var kind = source.Values
            ?? publisher switch
            {
                SourceFormat.Fred when source.Format is not null || names.All(cell => InterestRate().IsMatch(cell.Item)) => ValueKind.Rates,
                SourceFormat.Fred => throw ValueKinds.Unclear(
                    header.Where,
                    "this looks like a FRED file, but not of an interest rate that we know"
                ),
                SourceFormat.Aqr => ValueKind.Returns,
                SourceFormat.BakerWurgler => ValueKind.Levels,
                _ => Guess(undecided, header, [.. names.Select(cell => cell.Index)]),
            };
        string what = publisher switch
        {
            SourceFormat.Fred => "FRED",
            SourceFormat.Aqr => "AQR",
            SourceFormat.BakerWurgler => "Baker and Wurgler",
            _ => "a wide table",
        };
        return As(kind) with
        {
            Description = $"{what}, {kind.Word()}",
            Notation = undecided.Notation,
            SuggestsSeries = publisher is not null || header.Has("mktrf", "rf"),
        };
    }

    /// <summary>FRED's codes for Treasury, federal funds, commercial paper and other countries' short rates.</summary>
    [GeneratedRegex(@"^(TB\d|DTB\d|WTB\d|D?GS\d|DFF$|FEDFUNDS|EFFR|SOFR$|D?CPF?\d|IR3TIB|INTGST)", RegexOptions.IgnoreCase)]
    private static partial Regex InterestRate();

    private SourceFormat? Publisher(Header header, int date) =>
        header.Has("sent", "sentorth") && header.Has("yearmo") ? SourceFormat.BakerWurgler
        : preview.Any(row => row.Line < header.Row.Line && row[0].StartsWith("AQR", StringComparison.Ordinal)) ? SourceFormat.Aqr
        : header.Keys[date] == "observationdate"
        || (header.Width == 2 && (header.Row[date] == "DATE" || InterestRate().IsMatch(header.Row[1])))
            ? SourceFormat.Fred
        : null;

    private ValueKind Guess(Layout layout, Header header, int[] columns)
    {
        if (columns.All(column => header.Keys[column] is "sentiment" or "sent" or "sentorth"))
        {
            return ValueKind.Levels;
        }

        // Exchange rates and new listings leave the top of a file sparse, so look further if it says too little.
        var (values, hasPercent) = layout.Sample(preview, columns);
        if (values.Count < 30)
        {
            (values, hasPercent) = layout.Sample(
                [.. sheet.Rows().Where(row => columns.Any(column => !NumberText.IsMissing(row[column]))).Take(250)],
                columns
            );
        }

        return hasPercent ? ValueKind.Percent
            : ValueKinds.Guess(values) is { } kind && !(kind == ValueKind.Prices && header.Has("rf", "riskfree")) ? kind
            : throw ValueKinds.Unclear(
                header.Where,
                "neither the header nor the values show whether these are prices, decimal returns or percent"
            );
    }
}
