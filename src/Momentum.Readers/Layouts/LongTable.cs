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
        this.sample = sample.Under(dated);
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

    /// <summary>The unit of the publisher's returns, where it is known, however they look.</summary>
    public ValueKind? UsualReturns { get; init; }

    private Source Source => sample.Source;

    /// <summary>Whether the returns will be worked out from prices.</summary>
    private bool UsesPrices => !Has(Field.Return) && (Has(Field.Price) || Has(Field.AdjustedPrice));

    public static InputException LacksValues(Layout layout)
    {
        var candidates = layout.Extras.Where(extra => !extra.IsText).Select(extra => layout.Header[extra.Index]).Take(8).ToList();
        return Questions.Ask(
            layout.Sheet.Where(layout.Header.Line),
            $"no column holds a return or a price; the columns are {Words.List(layout.Header.Cells.Take(12))}. "
                + "Name the one that does, as in columns = { price = \"NAME\" } or columns = { return = \"NAME\" }.",
            candidates.SelectMany(name => new[] { Questions.Column("price", name), Questions.Column("return", name) })
        );
    }

    public Layout Layout()
    {
        AssetColumn ??= AssetColumnFinder.Find(sample, dated);
        ValueColumn[] plain = [.. Columns.Select(each => new ValueColumn(each.Value, each.Key))];
        var layout = dated.Layout(sample.Sheet, "", [new Slot(null, plain)]).WithNotation(sample);
        var kind = Kind(layout);
        string? asset = AssetColumn is null ? sample.Sheet.Tab ?? sample.Sheet.Stem : null;
        layout = layout with
        {
            Description = AssetColumn is null ? $"one asset a file, {kind.Word()}" : $"a long table of {kind.Word()}",
            Slots = [new Slot(asset, ValueColumns(kind)) { Extras = Extras() }],
            AssetColumn = AssetColumn,
            Kind = kind,
            Rules = Rules(layout.Notation),
        };
        if (Columns.Keys.Any(field => field is not (Field.Country or Field.Currency or Field.Firm or Field.Split)))
        {
            return layout;
        }

        if (AssetColumn is null || !layout.Extras.Any())
        {
            throw LacksValues(layout);
        }

        return layout.AsCharacteristics();
    }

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

    private List<ExtraColumn> Extras()
    {
        var dates = Enumerable.Range(0, Header.Width).Where(dated.IsDateColumn);
        var taken = Columns.Where(each => ExtraColumns.IsMain(each.Key)).Select(each => each.Value).Concat(dates).Cast<int?>();
        return ExtraColumns.Find(sample, Header, taken.Append(AssetColumn));
    }

    /// <summary>A lone close may be raw, and the row's own change can tell.</summary>
    private RowRule[] Rules(Notation notation)
    {
        bool mayBeRaw = UsesPrices && !Has(Field.AdjustedPrice) && !Has(Field.RollGap) && !Source.Invert;
        return mayBeRaw && StatedChange.Find(Header, Source, notation) is { } change ? [change] : [];
    }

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

        if (UsualReturns is null && ValueKinds.CannotBeDecimalReturns(values))
        {
            throw ValueKinds.Unclear(Header.Where, $"the values under \"{Header.Row[column]}\" are too large for decimal returns");
        }

        return UsualReturns ?? ValueKind.Returns;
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
            Field.Split => UsesPrices && !Source.Invert,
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
