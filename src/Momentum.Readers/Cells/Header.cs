using Momentum.Readers.Grids;

namespace Momentum.Readers.Cells;

/// <summary>A header row, searched without regard to case, spaces or punctuation.</summary>
internal sealed class Header(Sheet sheet, Row row)
{
    /// <summary>The usual names of each field, the preferred one first.</summary>
    private static readonly Dictionary<Field, string[]> Names = new()
    {
        [Field.Asset] = ["asset", "permno", "lpermno", "ticker", "symbol", "id", "dscd"],
        [Field.Date] =
        [
            "date",
            "mthcaldt",
            "dlycaldt",
            "caldt",
            "observationdate",
            "timestamp",
            "datetime",
            "tradedate",
            "dlstdt",
            "yearmo",
            "yyyymm",
            "month",
            "datum",
        ],
        [Field.Return] =
        [
            "mthret",
            "dlyret",
            "ret",
            "return",
            "returns",
            "totalreturn",
            "retpct",
            "returnpct",
            "retpercent",
            "returnpercent",
        ],
        [Field.AdjustedPrice] = ["adjclose", "adjustedclose", "adjustedprice", "adjprice", "closeadj", "adjusted"],
        [Field.Price] = ["close", "closelast", "price", "mthprc", "dlyprc", "prc"],
        [Field.RollGap] = ["rinfo", "rollgap"],
        [Field.MarketValue] = ["marketvalue", "mthcap", "dlycap", "marketcap", "mktcap", "mcap", "mv", "me"],
        [Field.Shares] = ["shrout"],
        [Field.Exchange] = ["exchange", "exchcd", "primaryexch"],
        [Field.ShareCode] = ["sharecode", "shrcd"],
        [Field.Country] = ["country"],
        [Field.Currency] = ["currency"],
        [Field.DelistingReturn] = ["delistingreturn", "dlret"],
        [Field.DelistingCode] = ["delistingcode", "dlstcd"],
        [Field.BookEquity] = ["bookequity", "be"],
        [Field.Profitability] = ["profitability", "op"],
        [Field.Investment] = ["investment", "inv"],
        [Field.Level] = [],
    };

    private readonly string[] keys = [.. row.Cells.Select(Key)];

    public Row Row => row;

    public string Where => sheet.Where(row.Line);

    public IReadOnlyList<string> Keys => keys;

    /// <summary>The cells up to the last one that is named.</summary>
    public int Width => Array.FindLastIndex(row.Cells, cell => cell.Length > 0) + 1;

    public static string Key(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public static Field? FieldNamed(string text) =>
        Names.Where(entry => entry.Value.Contains(Key(text))).Select(entry => (Field?)entry.Key).FirstOrDefault();

    public bool Has(params string[] names) => names.Any(keys.Contains);

    /// <summary>The column of the first of these names that is present. Two of that name are refused.</summary>
    public int? Find(params string[] names) =>
        names.FirstOrDefault(keys.Contains) is not { } name ? null
        : Array.IndexOf(keys, name) == Array.LastIndexOf(keys, name) ? Array.IndexOf(keys, name)
        : throw new InputException(Where, $"two columns are named \"{row[Array.IndexOf(keys, name)]}\". Rename or remove one.");

    public int? Find(Field field) => Find(Names[field]);

    public bool Has(Field field) => Has(Names[field]);

    /// <summary>The column that the study maps to the field, or else the one with a usual name that is not mapped to another.</summary>
    public int? Find(Field field, Source source)
    {
        if (source.Columns.FirstOrDefault(mapped => mapped.Field == field).Header is { } name)
        {
            return Array.IndexOf(row.Cells, name) is >= 0 and var exact
                ? exact
                : Find(Key(name))
                    ?? throw new InputException(
                        Where,
                        $"there is no column \"{name}\", which the study's columns table names. {Words.Suggest(name, row.Cells)}"
                    );
        }

        return Find([.. Names[field].Except(source.Columns.Select(mapped => Key(mapped.Header)))]);
    }
}
