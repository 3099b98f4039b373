using Momentum.Readers.Cells;
using Momentum.Readers.Grids;

namespace Momentum.Readers.Layouts;

/// <summary>Finds an asset column that has no usual name: it is the one that tells two rows of the same date apart.</summary>
internal static class AssetColumnFinder
{
    /// <summary>Names that a file of one asset has too, so that they count only where dates repeat. Codes come before names.</summary>
    private static readonly string[] Likely = """
        tscode stkcd code isin secid tic ric cusip sedol stock security instrument coin 股票代码 证券代码 代码 證券代號 コード 銘柄コード
        종목코드 티커 name firm company 名称 股票名称 銘柄名 종목명
        """.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    public static int? LikelyColumn(Header header) => header.Find(Likely);

    public static int? Find(SheetSample sample, DatedHeader dated)
    {
        var keys = dated.Header.Keys;
        var likely = Likely.SelectMany(name => dated.OtherColumns().Where(column => keys[column] == name)).ToList();
        var texts = dated.OtherColumns().FindAll(column => ColumnNames.FieldNamed(keys[column]) is null && HoldsNames(sample, column));
        if (likely.Count + texts.Count == 0)
        {
            return null;
        }

        // A table in the order of its assets repeats no date near its top.
        var firstOfDate = new Dictionary<string, Row>();
        foreach (var row in sample.Sheet.Rows().Where(row => row.Line > dated.End))
        {
            string date = string.Join('-', row.Cells.Where((_, column) => dated.IsDateColumn(column)));
            if (date.Length == 0 || firstOfDate.TryAdd(date, row))
            {
                continue;
            }

            bool Differs(int column) => row[column] != firstOfDate[date][column];
            if (likely.FindAll(Differs) is [var named, ..])
            {
                return named;
            }

            if (texts.FindAll(Differs) is [var only])
            {
                return only;
            }
        }

        return null;
    }

    private static bool HoldsNames(SheetSample sample, int column)
    {
        var cells = sample.CellsOf(column);
        return sample.HoldsText(column)
            && cells.Count == sample.RowsBelow(sample.RequireDated().End).Count
            && cells.TrueForAll(cell => cell.Any(char.IsLetter));
    }
}
