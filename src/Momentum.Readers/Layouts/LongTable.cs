using Momentum.Readers.Cells;

namespace Momentum.Readers.Layouts;

/// <summary>Lays out a table whose columns are fields. Long tables, files of one asset and vendors' tables share this.</summary>
internal sealed class LongTable
{
    private static readonly Field[] Carriers = [Field.AdjustedPrice, Field.Price, Field.Return];

    private readonly SheetSample sample;
    private readonly DatedHeader dated;

    public LongTable(SheetSample sample, DatedHeader dated)
    {
        this.sample = sample;
        this.dated = dated;
        AssetColumn = Header.Find(Field.Asset, Source);
        foreach (var field in Enum.GetValues<Field>().Where(field => field is > Field.Date and <= Field.Level))
        {
            if (Header.Find(field, Source) is { } column)
            {
                Columns[field] = column;
            }
        }

        ApplyStatedValues();
    }

    public Header Header => dated.Header;

    /// <summary>Null where the file is named after its one asset.</summary>
    public int? AssetColumn { get; set; }

    /// <summary>The column of each field. A vendor's format may change them before it asks for the layout.</summary>
    public Dictionary<Field, int> Columns { get; } = [];

    /// <summary>Whether the publisher's returns are known to be decimals, however large they look.</summary>
    public bool HasDecimalReturns { get; init; }

    private Source Source => sample.Source;

    public Layout Layout()
    {
        ValueColumn[] plain = [.. Columns.Select(each => new ValueColumn(each.Value, each.Key))];
        var layout = new Layout(sample.Sheet, "", Header.Row, dated.DateColumn, [new Slot(null, plain)]).WithNotation(sample);
        var mainColumns = Columns.Where(each => ExtraColumns.IsMain(each.Key)).Select(each => (int?)each.Value);
        var extras = ExtraColumns.Find(sample, Header, [AssetColumn, dated.DateColumn, .. mainColumns]);
        var kind = Kind(layout);
        layout = layout with
        {
            Description = AssetColumn is null ? $"one asset a file, {kind.Word()}" : $"a long table of {kind.Word()}",
            Slots = [new Slot(AssetColumn is null ? sample.Sheet.Stem : null, ValueColumns(kind)) { Extras = extras }],
            AssetColumn = AssetColumn,
            Kind = kind,
        };
        if (Columns.Keys.Any(field => field is not (Field.Country or Field.Currency)))
        {
            return layout;
        }

        if (AssetColumn is null || extras.Count == 0)
        {
            throw LacksValues(layout);
        }

        return layout.AsCharacteristics();
    }

    public static InputException LacksValues(Layout layout) =>
        new(
            layout.Sheet.Where(layout.Header.Line),
            $"no column holds a return or a price; the columns are {Words.List(layout.Header.Cells.Take(12))}. "
                + "Name one, as in columns = { price = \"Last\" } or { return = \"R\" }."
        );

    private static bool SaysPercent(string name) =>
        name.Contains('%')
        || name.EndsWith("pct", StringComparison.OrdinalIgnoreCase)
        || name.Contains("percent", StringComparison.OrdinalIgnoreCase);

    /// <summary>A stated kind of values outranks a header that says otherwise.</summary>
    private void ApplyStatedValues()
    {
        if (Source.Values is not { } stated)
        {
            return;
        }

        if (stated == ValueKind.Prices && (Has(Field.AdjustedPrice) || Has(Field.Price)))
        {
            Columns.Remove(Field.Return);
            return;
        }

        var target = stated switch
        {
            ValueKind.Prices => Field.Price,
            ValueKind.Rates or ValueKind.Levels => Field.Level,
            _ => Field.Return,
        };
        if (!Has(target) && Array.FindAll(Carriers, Has) is [var only])
        {
            Columns.Remove(only, out int column);
            Columns[target] = column;
        }
    }

    private bool Has(Field field) => Columns.ContainsKey(field);

    private ValueKind Kind(Layout layout)
    {
        if (Columns.TryGetValue(Field.Return, out int returns))
        {
            return Source.Values ?? KindOfReturns(layout, returns);
        }

        return Has(Field.Level) ? Source.Values ?? ValueKind.Levels : ValueKind.Prices;
    }

    private ValueKind KindOfReturns(Layout layout, int column)
    {
        var (values, hasPercent) = layout.Sample(sample.Preview, [column]);
        if (hasPercent || SaysPercent(Header.Row[column]))
        {
            return ValueKind.Percent;
        }

        if (!HasDecimalReturns && ValueKinds.CannotBeDecimalReturns(values))
        {
            throw ValueKinds.Unclear(Header.Where, $"the values under \"{Header.Row[column]}\" are too large for decimal returns");
        }

        return ValueKind.Returns;
    }

    private List<ValueColumn> ValueColumns(ValueKind kind)
    {
        var columns = new List<ValueColumn>();
        foreach (var (field, index) in Columns.Where(each => IsNeeded(each.Key)))
        {
            columns.Add(new ValueColumn(index, field, Divisor(field, index, kind)));
        }

        if (Has(Field.Price) && !Has(Field.Return) && !Has(Field.AdjustedPrice))
        {
            columns.Add(new ValueColumn(Columns[Field.Price], Field.AdjustedPrice));
        }

        return columns;
    }

    /// <summary>Returns that are given leave no use for adjusted prices, nor a market value for the count of shares.</summary>
    private bool IsNeeded(Field field) =>
        field switch
        {
            Field.AdjustedPrice or Field.RollGap => !Has(Field.Return),
            Field.Shares => Has(Field.Price) && !Has(Field.MarketValue),
            _ => true,
        };

    private double Divisor(Field field, int index, ValueKind kind)
    {
        bool isInThousands = Header.Keys[index] is "shrout" or "mthcap" or "dlycap";
        if (isInThousands)
        {
            return 1000;
        }

        return field is Field.Return or Field.DelistingReturn && kind == ValueKind.Percent ? 100 : 1;
    }
}
