using Momentum.Readers.Cells;
using Momentum.Readers.Files;
using Momentum.Readers.Grids;

namespace Momentum.Engine.Orders;

/// <summary>Reads present holdings from a broker's export, and tells the user of every line that it does not take for one.</summary>
internal sealed class HoldingsFile(Symbols symbols, Action<string> warn)
{
    private static readonly string[] CashAndTotals =
    [
        "cash", "cashbalance", "cashcashinvestments", "cashandcashinvestments", "cashandmoneymarket", "pendingactivity",
        "total", "totals", "subtotal", "grandtotal", "accounttotal", "positionstotal", "totalcash",
    ];

    private readonly List<(string Asset, decimal Shares)> holdings = [];
    private readonly List<PassedLines> passed = [];
    private bool hasHoldingsTable;
    private bool hasOtherTable;

    /// <summary>The signed shares of each holding: under the study's name if the strategy knows it, and otherwise under the broker's.</summary>
    public static Dictionary<string, decimal> Read(string path, Symbols symbols, Action<string> warn)
    {
        if (!File.Exists(path))
        {
            throw new InputException(path, "there is no such holdings file. Check the path, or leave --holdings out if the account is all cash.");
        }

        var file = new HoldingsFile(symbols, warn);
        var source = new Source { Place = new Place(path, 0, 0), Name = "holdings", Paths = [] };
        using var unpacker = new Unpacker(source, (_, message) => warn(message));
        foreach (var sheet in unpacker.Sheets(new FoundFile(path, path, "")))
        {
            file.ReadSheet(sheet);
        }

        return file.Totals(path);
    }

    private void ReadSheet(Sheet sheet)
    {
        passed.Clear();
        var rows = RowsOfHoldings(sheet);
        var quantities = new Quantities(sheet, rows);
        foreach (var row in rows)
        {
            string? asset = symbols.Match(row.Symbol);
            if (asset is not null && asset != row.Symbol)
            {
                warn($"{sheet.Where(row.Row.Line)}: took {row.Symbol} for the study's {asset}.");
            }
            else if (asset is not null && IsCashOrTotal(asset))
            {
                warn($"{sheet.Where(row.Row.Line)}: took {asset} for shares of the study's asset of that name. If it is money, remove the line.");
            }

            holdings.Add((asset ?? row.Symbol, quantities.Of(row)));
        }

        if (passed.Count > 0)
        {
            warn($"{sheet.Name}: found no holding on {string.Join(", ", passed)}.");
        }
    }

    private List<HoldingRow> RowsOfHoldings(Sheet sheet)
    {
        var rows = new List<HoldingRow>();
        HoldingsHeader? header = null;
        foreach (var row in sheet.Rows())
        {
            RequireClosedQuotes(sheet, row);
            var newHeader = HoldingsHeader.Of(row);
            if (newHeader is not null || HoldingsHeader.StartsSection(row))
            {
                header = newHeader;
                hasHoldingsTable |= header is { ListsHoldings: true };
                hasOtherTable |= header is { ListsHoldings: false };
            }

            if (header is not { ListsHoldings: true })
            {
                Pass(row, "outside the table of holdings");
            }
            else if (header.IsDetail(row))
            {
                Pass(row, "lots and totals");
            }
            else if (newHeader is null)
            {
                Take(new HoldingRow(header, row), rows);
            }
        }

        return rows;
    }

    /// <summary>A row that names a known asset is always taken, so that a bad quantity is an error and not a holding of none.</summary>
    private void Take(HoldingRow row, List<HoldingRow> rows)
    {
        bool hasQuantity = Quantities.IsNumber(row.Quantity);
        bool isMoney = IsCashOrTotal(row.Symbol);
        bool isKnown = symbols.Match(row.Symbol) is not null;
        bool isHolding = isKnown ? hasQuantity || !isMoney : hasQuantity && !isMoney && row.Symbol.Length > 0;
        if (isHolding)
        {
            rows.Add(row);
            return;
        }

        string label = row.Symbol.Length > 0 ? row.Symbol : row.Row.Cells.First(cell => cell.Length > 0);
        Pass(row.Row, $"\"{Notation.Shorten(label)}\"");
    }

    private static bool IsCashOrTotal(string symbol) => CashAndTotals.Contains(HoldingsHeader.Key(symbol));

    private static void RequireClosedQuotes(Sheet sheet, Row row)
    {
        if (sheet.Tab is null && row.Cells.Any(cell => cell.Contains('"') && cell.AsSpan().ContainsAny('\n', '\r')))
        {
            throw new InputException(sheet.Where(row.Line), "a quote is not closed on this line, and hides the lines below it. Close or remove it.");
        }
    }

    private void Pass(Row row, string what)
    {
        if (passed is [.., var last] && last.What == what && last.Last == row.Line - 1)
        {
            passed[^1] = last with { Last = row.Line };
            return;
        }

        passed.Add(new PassedLines(row.Line, row.Line, what));
    }

    private Dictionary<string, decimal> Totals(string path)
    {
        if (!hasHoldingsTable)
        {
            string problem = hasOtherTable
                ? "this lists trades, and not what is held now. Export the account's positions."
                : "no row names both a column of assets and a column of shares. Give the file a header such as Symbol,Quantity.";
            throw new InputException(path, problem);
        }

        var byAsset = holdings.ToLookup(holding => holding.Asset, holding => holding.Shares);
        var repeated = byAsset.Where(asset => asset.Count() > 1).Select(asset => asset.Key).ToList();
        if (repeated.Count > 0)
        {
            warn($"{path}: added up the several lines of {Words.Few(repeated)}. If they are in different accounts, keep those of one.");
        }

        return byAsset.Where(asset => asset.Sum() != 0).ToDictionary(asset => asset.Key, asset => asset.Sum());
    }

    private sealed record PassedLines(long First, long Last, string What)
    {
        public override string ToString() => First == Last ? $"line {First} ({What})" : $"lines {First} to {Last} ({What})";
    }
}
