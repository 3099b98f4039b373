using Momentum.Readers.Cells;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

/// <summary>An asset is a firm's issue, named as in 001690-01, unless the file has a PERMNO or the study names a column.</summary>
internal sealed class CompustatSecuritiesFormat : FileFormat
{
    public override string? Word => null;

    public override string Description => "Compustat's monthly or daily security file, North American or Global.";

    public override bool Recognises(SheetSample sample) => sample.TopRows.Exists(IsHeader);

    public override IReadOnlyList<SheetPart> Read(SheetSample sample)
    {
        var header = sample.TopRows.Find(IsHeader)!;
        var dated = new DatedHeader(header, header.Find("datadate")!.Value);
        var table = new LongTable(sample, dated) { UsualReturns = header.Has("trt1m") ? ValueKind.Percent : null };
        AddColumn(table, Field.Return, "trt1m");
        AddColumn(table, Field.Price, "prccd", "prccm");
        AddColumn(table, Field.Currency, "curcdd", "curcdm");
        AddColumn(table, Field.Country, "excntry", "loc", "fic");
        bool isByIssue = table.AssetColumn is null;
        table.AssetColumn ??= header.Find("gvkey");
        bool needsIndex = !table.Columns.ContainsKey(Field.Return) && !table.Columns.ContainsKey(Field.AdjustedPrice);
        if (needsIndex && !header.Has("ajexdi", "ajexm"))
        {
            throw new InputException(
                header.Where,
                "Compustat's prices are not adjusted for splits or dividends. Export them again with ajexdi and trfd, or with trt1m."
            );
        }

        if (needsIndex && !header.Has("trfd", "trfm"))
        {
            sample.Warn(WarningKind.AdjustedPrices, $"{sample.Sheet.Name}: with no trfd or trfm, its returns leave out dividends.");
        }

        var layout = table.Layout();
        layout = (needsIndex ? layout.Without(Field.AdjustedPrice) : layout) with
        {
            Description = "Compustat's securities",
            IssueColumn = isByIssue ? header.Find("iid") : null,
            Rules = [new ReturnIndex(header, needsIndex, layout.Notation)],
            Currencies = OnlyCurrency(sample.Under(dated), table),
        };
        return [layout];
    }

    private static bool IsHeader(Header header) => AccountsTable.HasKeys(header) && header.Has("trt1m", "prccd", "prccm");

    private static void AddColumn(LongTable table, Field field, params string[] names)
    {
        if (table.Header.Find(names) is { } column)
        {
            table.Columns.TryAdd(field, column);
        }
    }

    private static string[] OnlyCurrency(SheetSample sample, LongTable table) =>
        table.Columns.TryGetValue(Field.Currency, out int column) && sample.CellsOf(column).Distinct().ToList() is [var only] ? [only] : [];

    /// <summary>
    /// The total return index is price / ajexdi * trfd, and the market value is in millions, as the accounts are. One row cannot
    /// say what a blank trfd stands for, so that factor is kept apart until the rows are in time order.
    /// </summary>
    private sealed class ReturnIndex(Header header, bool givesIndex, Notation notation) : RowRule
    {
        private readonly int? splits = header.Find("ajexdi", "ajexm");
        private readonly int? dividends = givesIndex ? header.Find("trfd", "trfm") : null;
        private readonly int? quotedPer = header.Find("qunit");
        private readonly int? shares = header.Find("cshoc", "cshom");

        public override Field[] Gives =>
            dividends is null ? [Field.AdjustedPrice, Field.MarketValue] : [Field.AdjustedPrice, Field.MarketValue, Field.DividendFactor];

        public override string? Apply(Grid row, DateOnly date, RowValues values)
        {
            string? problem = null;
            double Read(int? column, double absent)
            {
                if (column is not { } index || NumberText.IsMissing(row[index]))
                {
                    return absent;
                }

                double? number = notation.Number(row[index]);
                if (number is null)
                {
                    problem = $"\"{Notation.Shorten(row[index])}\" under \"{header.Row[index]}\" is not a number";
                }

                return number > 0 ? number.Value : double.NaN;
            }

            double price = values[Field.Price] / Read(quotedPer, absent: 1);
            if (givesIndex)
            {
                values[Field.AdjustedPrice] = price / Read(splits, absent: double.NaN);
            }

            if (dividends is not null)
            {
                values[Field.DividendFactor] = Read(dividends, absent: double.NaN);
            }

            if (shares is not null)
            {
                values[Field.MarketValue] = price * Read(shares, absent: double.NaN) / 1e6;
            }

            return problem;
        }
    }
}
