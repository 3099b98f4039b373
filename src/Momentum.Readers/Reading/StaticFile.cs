using Momentum.Readers.Cells;
using Momentum.Readers.Grids;

namespace Momentum.Readers.Reading;

/// <summary>Datastream's description of a security. An item that the file lacks is null.</summary>
internal sealed record Security(
    string Code,
    string[] Names,
    string? Major,
    string? Type,
    string? Quote,
    string? Home,
    string? Listing,
    string? Currency,
    string? IsinCountry
);

/// <summary>A Datastream static request: a row a security.</summary>
internal static class StaticFile
{
    public static bool Matches(Header header) =>
        !header.Has(Field.Return)
        && !header.Has(Field.Price)
        && (
            (string[][])
                [
                    ["major", "majorflag"],
                    ["isinid", "quoteindicator"],
                    ["geogn", "geographygroup"],
                    ["geoln"],
                    ["ggisn"],
                    ["pcur"],
                    ["ename", "ecname"],
                    ["dscd", "datastreamcode"],
                ]
        ).Count(names => header.Has(names)) >= 2;

    public static List<Security> Read(KeyedTable table, Source source, List<RejectedRow> rejects)
    {
        var header = table.Header;

        // Datastream heads its column of codes "Type", beside the item of the same name.
        int code = header.Find("dscd", "datastreamcode", "code") ?? header.Find(Field.Asset) ?? 0;
        int? type = header
            .Keys.Index()
            .Where(key => key.Index != code && key.Index > 0 && key.Item is "type" or "stocktype")
            .Select(key => (int?)key.Index)
            .LastOrDefault();
        int[] names = [.. ((string[])["name", "ename", "ecname"]).Select(name => header.Find(name)).OfType<int>()];
        var (major, quote, home, listing) = (
            header.Find("major", "majorflag"),
            header.Find("isinid", "quoteindicator"),
            header.Find("geogn", "geographygroup"),
            header.Find("geoln")
        );
        var (currency, isin) = (header.Find("pcur", "currency"), header.Find("ggisn", "isinissuercountry"));
        static string? Item(Row row, int? column) => column is { } index ? row[index].ToUpperInvariant() : null;
        return table.Read(source, rejects, row =>
            row[code].Length == 0
                ? throw table.Unreadable(row, "the security's code is blank")
                : new Security(
                    row[code],
                    [.. names.Select(name => row[name])],
                    Item(row, major),
                    Item(row, type),
                    Item(row, quote),
                    Item(row, home),
                    Item(row, listing),
                    Item(row, currency),
                    Item(row, isin)
                )
        );
    }
}
