using Momentum.Readers.Cells;
using Momentum.Readers.Grids;

namespace Momentum.Readers.Layouts;

/// <summary>A table whose columns are fields: long tables, one file an asset, and both CRSP layouts.</summary>
internal sealed class LongLayout(Sheet sheet, Source source, Header header, List<Row> preview, Warn warn)
{
    /// <summary>CIZ's description of a US common share.</summary>
    private static readonly (string Name, string[] Common)[] CizFlags =
    [
        ("sharetype", ["NS"]),
        ("securitytype", ["EQTY"]),
        ("securitysubtype", ["COM"]),
        ("usincflg", ["Y"]),
        ("issuertype", ["ACOR", "CORP"]),
    ];

    private readonly Dictionary<Field, int> found = Enum.GetValues<Field>()
        .Where(field => field != Field.Date)
        .Select(field => (field, Index: header.Find(field, source)))
        .Where(each => each.Index is not null)
        .ToDictionary(each => each.field, each => each.Index!.Value);

    private bool IsCiz => header.Has("mthret", "dlyret");

    private bool IsCrsp =>
        IsCiz || source.Format == SourceFormat.Crsp || (header.Has("permno") && header.Has("ret", "prc", "dlret", "shrcd"));

    public Layout Read(int date)
    {
        int? asset = found.Remove(Field.Asset, out int column) ? column : null;
        ApplyStatedValues();
        var layout = new Layout(
            sheet,
            "",
            header.Row,
            date,
            [new Slot(null, [.. found.Select(each => new ValueColumn(each.Value, each.Key))])]
        ).WithNotation(source, preview, warn);
        var kind = Kind(layout);
        var flags = CizFlags.Where(flag => IsCiz && header.Has(flag.Name)).Select(flag => (header.Find(flag.Name)!.Value, flag.Common));

        // A PERMNO alone does not make an extract American: people borrow the name for their own panels.
        bool isAmerican = IsCrsp && !found.ContainsKey(Field.Country);
        return layout with
        {
            Description =
                IsCiz ? "CRSP, CIZ layout"
                : IsCrsp ? "CRSP, legacy layout"
                : asset is null ? $"one asset a file, {kind.Word()}"
                : $"a long table of {kind.Word()}",
            Slots = [new Slot(asset is null ? sheet.Stem : null, [.. Columns(kind)])],
            AssetColumn = asset,
            Kind = kind,
            Dialect = IsCrsp ? Dialect.Crsp : Dialect.Plain,
            IncludesDelistings = IsCiz,
            ShareFlags = [.. flags],
            Country = isAmerican ? "US" : null,
            Currencies = isAmerican && !found.ContainsKey(Field.Currency) ? ["USD"] : [],
        };
    }

    /// <summary>A stated kind of values outranks a header that says otherwise.</summary>
    private void ApplyStatedValues()
    {
        var target = source.Values switch
        {
            ValueKind.Prices => Field.Price,
            ValueKind.Rates or ValueKind.Levels => Field.Level,
            _ => Field.Return,
        };
        Field[] carriers = [Field.AdjustedPrice, Field.Price, Field.Return];
        if (source.Values == ValueKind.Prices && (found.ContainsKey(Field.AdjustedPrice) || found.ContainsKey(Field.Price)))
        {
            found.Remove(Field.Return);
        }
        else if (source.Values is not null && !found.ContainsKey(target) && carriers.Where(found.ContainsKey).ToList() is [var only])
        {
            found.Remove(only, out int column);
            found[target] = column;
        }
    }

    private ValueKind Kind(Layout layout)
    {
        if (found.Count == 0 || !found.Keys.Except([Field.Country, Field.Currency]).Any())
        {
            throw new InputException(
                header.Where,
                $"no column holds a return or a price; the columns are {Words.List(header.Row.Cells.Take(12))}. Name one, as in columns = {{ price = \"Last\" }} or {{ return = \"R\" }}."
            );
        }

        if (!found.TryGetValue(Field.Return, out int returns))
        {
            return IsCrsp && found.ContainsKey(Field.Price) && source.Values is null
                    ? throw new InputException(
                        header.Where,
                        "this CRSP export has prices but no RET, and CRSP's prices are not adjusted for splits or dividends. Export it again with RET."
                    )
                : found.ContainsKey(Field.Level) ? source.Values ?? ValueKind.Levels
                : ValueKind.Prices;
        }

        var (values, hasPercent) = layout.Sample(preview, [returns]);
        string name = header.Row[returns].ToLowerInvariant();
        return source.Values
            ?? (
                hasPercent
                || name.Contains('%')
                || name.EndsWith("pct", StringComparison.Ordinal)
                || name.Contains("percent", StringComparison.Ordinal)
                    ? ValueKind.Percent
                : IsCrsp || !ValueKinds.CannotBeDecimalReturns(values) ? ValueKind.Returns
                : throw ValueKinds.Unclear(header.Where, $"the values under \"{header.Row[returns]}\" are too large for decimal returns")
            );
    }

    private IEnumerable<ValueColumn> Columns(ValueKind kind)
    {
        bool hasReturns = found.ContainsKey(Field.Return);
        foreach (var (field, index) in found)
        {
            // CIZ's returns already hold the delisting return, and returns that are given leave no use for adjusted prices.
            bool unused = field switch
            {
                Field.DelistingReturn or Field.DelistingCode => IsCiz,
                Field.AdjustedPrice or Field.RollGap => hasReturns,
                Field.Shares => found.ContainsKey(Field.MarketValue) || !found.ContainsKey(Field.Price),
                _ => false,
            };
            if (!unused)
            {
                bool inThousands = header.Keys[index] is "shrout" or "mthcap" or "dlycap";
                yield return new ValueColumn(
                    index,
                    field,
                    inThousands ? 1000
                        : field is Field.Return or Field.DelistingReturn && kind == ValueKind.Percent ? 100
                        : 1
                );
            }

            if (field == Field.Price && !hasReturns && !found.ContainsKey(Field.AdjustedPrice))
            {
                yield return new ValueColumn(index, Field.AdjustedPrice);
            }
        }
    }
}
