using Momentum.Readers.Cells;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

internal sealed class CrspHistoryFormat : FileFormat
{
    public override string? Word => null;

    public override string Description => "CRSP's history of share codes and exchanges: msenames, stocknames or stksecurityinfohist.";

    public override bool Recognises(SheetSample sample) => sample.TopRows.Exists(IsHeader);

    public override IReadOnlyList<SheetPart> Read(SheetSample sample) => [new HistoryTable(KeyedTable.Find(sample, IsHeader)!)];

    private static bool IsHeader(Header header) =>
        header.Has("permno") && header.Has("namedt", "secinfostartdt") && !header.Has(Field.Return) && !header.Has(Field.Price);
}

/// <summary>What a security was from one date through another. Both count.</summary>
internal sealed record Listing(string Permno, DateOnly From, DateOnly Through, double? ShareCode, string? Exchange);

internal sealed record HistoryTable(KeyedTable Table) : SheetPart(Table.Sheet, "CRSP's history of securities")
{
    public List<Listing> Read(List<RejectedRow> rejects)
    {
        var header = Table.Header;
        int permno = header.Find("permno")!.Value;
        int from = header.Find("namedt", "secinfostartdt")!.Value;
        int? through = header.Find("nameendt", "nameenddt", "secinfoenddt");
        int? shareCode = header.Find(Field.ShareCode);
        int? exchange = header.Find(Field.Exchange);
        var flags = CizShareFlags.Find(header);
        Table.LearnNotation([from, through], [shareCode]);
        return Table.Read(rejects, row =>
            new Listing(
                AssetNames.Tidy(row[permno]),
                Table.Date(row, from),
                Table.End(row, through) ?? DateOnly.MaxValue,
                Table.Number(row, shareCode) ?? flags?.ShareCode(row),
                exchange is { } column ? row[column] : null
            )
        );
    }
}

/// <summary>Gives a row of returns the share code and exchange of its date, where its own file has none.</summary>
internal sealed class ListingRule(int permnoColumn, Field[] gives, ByPermno<Listing[]> listings) : RowRule
{
    private readonly bool givesShareCode = gives.Contains(Field.ShareCode);
    private readonly bool givesExchange = gives.Contains(Field.Exchange);

    public override Field[] Gives => gives;

    public override string? Apply(Grid row, DateOnly date, RowValues values)
    {
        // The listings are in the order of their starts, so the latest that covers the date wins.
        foreach (var listing in listings.Find(row[permnoColumn]) ?? [])
        {
            if (date < listing.From || date > listing.Through)
            {
                continue;
            }

            if (givesShareCode)
            {
                values[Field.ShareCode] = listing.ShareCode ?? double.NaN;
            }

            if (givesExchange)
            {
                values.SetExchange(listing.Exchange ?? "");
            }
        }

        return null;
    }
}
