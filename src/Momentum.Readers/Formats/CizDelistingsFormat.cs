using Momentum.Readers.Cells;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

internal sealed class CizDelistingsFormat : FileFormat
{
    public override string? Word => null;

    public override string Description => "CRSP's table stkdelists, which says why each security of the CIZ files was delisted.";

    public override bool Recognises(SheetSample sample) => sample.TopRows.Exists(IsHeader);

    public override IReadOnlyList<SheetPart> Read(SheetSample sample) => [new CizDelistingsTable(KeyedTable.Find(sample, IsHeader)!)];

    private static bool IsHeader(Header header) => header.Has("permno") && header.Has("delistingdt") && !header.Has(Field.Return);
}

/// <summary>Whether the delisting was for poor performance is null where the table does not say.</summary>
internal sealed record CizDelisting(string Permno, DateOnly Date, DateOnly ReturnDate, bool LacksReturn, bool? IsForPoorPerformance);

internal sealed record CizDelistingsTable(KeyedTable Table) : SheetPart(Table.Sheet, "CRSP's delistings")
{
    public List<CizDelisting> Read(List<RejectedRow> rejects)
    {
        var header = Table.Header;
        int permno = header.Find("permno")!.Value;
        int date = header.Find("delistingdt")!.Value;
        int? returnDate = header.Find("deldlydt");
        int? ret = header.Find("delret");
        var reasons = new CizReasons(header);
        Table.LearnNotation([date, returnDate], [ret]);
        return Table.Read(rejects, row =>
        {
            var delisted = Table.Date(row, date);
            bool lacksReturn = ret is not null && Table.Number(row, ret) is null;
            return new CizDelisting(
                AssetNames.Tidy(row[permno]),
                delisted,
                Table.End(row, returnDate) ?? delisted,
                lacksReturn,
                reasons.ArePoorPerformance(row)
            );
        });
    }
}
