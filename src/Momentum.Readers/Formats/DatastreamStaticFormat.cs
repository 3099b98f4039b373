using Momentum.Readers.Cells;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

internal sealed class DatastreamStaticFormat : FileFormat
{
    /// <summary>Items that only a static request has, each by its spellings.</summary>
    private static readonly string[][] Items =
    [
        ["major", "majorflag"],
        ["isinid", "quoteindicator"],
        ["geogn", "geographygroup"],
        ["geoln"],
        ["ggisn"],
        ["pcur"],
        ["ename", "ecname"],
        ["dscd", "datastreamcode"],
    ];

    public override string? Word => null;

    public override string Description => "Datastream's static request, with a row for each security.";

    public override bool Recognises(SheetSample sample) => sample.TopRows.Exists(IsHeader);

    public override IReadOnlyList<SheetPart> Read(SheetSample sample)
    {
        var statics = new StaticTable(KeyedTable.Find(sample, IsHeader)!);
        var facts = FactsFormat.LayOut(sample, statics.Table.Header, statics.CodeColumn);
        return [statics, facts with { Description = statics.Description, Dialect = Dialect.Datastream }];
    }

    private static bool IsHeader(Header header) =>
        !header.Has(Field.Return) && !header.Has(Field.Price) && Items.Count(names => header.Has(names)) >= 2;
}

/// <summary>Datastream's description of a security. An item that the file lacks is null.</summary>
internal sealed record Security(string Code, string[] Names)
{
    public string? Major { get; init; }

    public string? Type { get; init; }

    public string? Quote { get; init; }

    public string? Home { get; init; }

    public string? Listing { get; init; }

    public string? Currency { get; init; }

    public string? IsinCountry { get; init; }
}

internal sealed record StaticTable(KeyedTable Table) : SheetPart(Table.Sheet, "Datastream static request")
{
    private static readonly string[] NameItems = ["name", "ename", "ecname"];

    public int CodeColumn => Table.Header.Find("dscd", "datastreamcode", "code") ?? Table.Header.Find(Field.Asset) ?? 0;

    public List<Security> Read(List<RejectedRow> rejects)
    {
        var header = Table.Header;
        int code = CodeColumn;
        int[] names = [.. NameItems.Select(name => header.Find(name)).OfType<int>()];
        int? type = TypeColumn();
        int? major = header.Find("major", "majorflag");
        int? quote = header.Find("isinid", "quoteindicator");
        int? home = header.Find("geogn", "geographygroup");
        int? listing = header.Find("geoln");
        int? currency = header.Find("pcur", "currency");
        int? isin = header.Find("ggisn", "isinissuercountry");
        return Table.Read(rejects, row =>
        {
            if (row[code].Length == 0)
            {
                throw Table.Unreadable(row, "the security's code is blank");
            }

            return new Security(row[code], [.. names.Select(name => row[name])])
            {
                Major = Item(row, major),
                Type = Item(row, type),
                Quote = Item(row, quote),
                Home = Item(row, home),
                Listing = Item(row, listing),
                Currency = Item(row, currency),
                IsinCountry = Item(row, isin),
            };
        });
    }

    private static string? Item(Row row, int? column) => column is { } index ? row[index].ToUpperInvariant() : null;

    /// <summary>Datastream heads its first column, of codes, "Type" too.</summary>
    private int? TypeColumn()
    {
        var keys = Table.Header.Keys;
        for (int column = keys.Count - 1; column > 0; column--)
        {
            if (keys[column] is "type" or "stocktype" && column != CodeColumn)
            {
                return column;
            }
        }

        return null;
    }
}
