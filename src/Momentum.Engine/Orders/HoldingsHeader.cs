using Momentum.Readers.Grids;

namespace Momentum.Engine.Orders;

/// <summary>The header of one table in a broker's export, which may hold several.</summary>
/// <param name="Row">The header itself.</param>
/// <param name="Symbol">The column that names the asset.</param>
/// <param name="Quantity">The column of shares.</param>
/// <param name="Side">The column that says long or short, if any does.</param>
internal sealed record HoldingsHeader(Row Row, int Symbol, int Quantity, int? Side)
{
    // Each list has the surest name first.
    private static readonly string[] SymbolNames =
        ["symbol", "ticker", "tickersymbol", "symbolcusip", "symbolisin", "asset", "code", "instrument", "financialinstrument", "permno", "security", "isin"];

    private static readonly string[] QuantityNames =
        ["quantity", "qty", "qtyquantity", "shares", "sharesheld", "numberofshares", "noofshares", "units", "unitsheld", "position", "anzahl", "stück"];

    private static readonly string[] SideNames = ["side", "longshort"];

    private static readonly string[] TradeNames =
        ["tradedate", "settlementdate", "rundate", "activitydate", "transactiondate", "transactiontype", "action", "buysell"];

    /// <summary>Interactive Brokers starts every row with the name of its section, and then says what kind of row it is.</summary>
    public bool IsSection => StartsSection(Row);

    /// <summary>Whether the table is of present holdings, and not of past trades.</summary>
    public bool ListsHoldings =>
        IsSection ? Row[0].Contains("Open Positions", StringComparison.OrdinalIgnoreCase) : Find(Row, TradeNames) is null;

    public static bool StartsSection(Row row) => row[1] == "Header";

    /// <summary>Null if the row does not name both a symbol and a quantity.</summary>
    public static HoldingsHeader? Of(Row row)
    {
        if (Find(row, SymbolNames) is not { } symbol || Find(row, QuantityNames) is not { } quantity)
        {
            return null;
        }

        return new HoldingsHeader(row, symbol, quantity, Find(row, SideNames));
    }

    /// <summary>Whether a row only repeats shares that another row gives, as a tax lot under its position does.</summary>
    public bool IsDetail(Row row)
    {
        bool isLot = Find(Row, ["datadiscriminator", "levelofdetail"]) is { } level && Key(row[level]) == "lot";
        return isLot || (IsSection && row[1] != "Data");
    }

    /// <summary>The letters of a cell in lower case, so that "Qty #" is "qty".</summary>
    public static string Key(string cell) => string.Concat(cell.Where(char.IsLetter)).ToLowerInvariant();

    private static int? Find(Row row, string[] names)
    {
        string[] keys = Array.ConvertAll(row.Cells, Key);
        return names.FirstOrDefault(keys.Contains) is { } name ? Array.IndexOf(keys, name) : null;
    }
}
