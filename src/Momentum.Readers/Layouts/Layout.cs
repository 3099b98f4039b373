using Momentum.Readers.Cells;
using Momentum.Readers.Grids;

namespace Momentum.Readers.Layouts;

/// <summary>Something that a sheet turned out to hold: dated observations, or a table that comes with them.</summary>
internal abstract record SheetPart(Sheet Sheet, string Description);

/// <summary>A column that holds one field, and the number that divides it into our units.</summary>
internal sealed record ValueColumn(int Index, Field Field, double Divisor = 1);

/// <summary>The columns of a row that belong to one asset. A null asset is named by the row's asset column.</summary>
internal sealed record Slot(string? Asset, IReadOnlyList<ValueColumn> Columns)
{
    public IReadOnlyList<ExtraColumn> Extras { get; init; } = [];
}

/// <summary>Only rows with one of the values in the column are read.</summary>
internal sealed record RowFilter(int Column, string[] Values);

/// <summary>A publisher's own codes for missing values and the like.</summary>
internal enum Dialect
{
    Plain,
    Crsp,
    French,
    Datastream,
}

/// <summary>Where the observations of a sheet are. Long, wide and file-an-asset tables are all cases of this.</summary>
internal sealed record Layout(Sheet Sheet, string Description, Row Header, int DateColumn, IReadOnlyList<Slot> Slots)
    : SheetPart(Sheet, Description)
{
    /// <summary>The name of an empty last column, which travels with generated data wherever it is copied.</summary>
    public const string SyntheticMark = "synthetic";

    /// <summary>The date column of a table whose facts hold for all time.</summary>
    public const int NoDate = -1;

    public int? AssetColumn { get; init; }

    /// <summary>A column whose text joins the asset's name after a hyphen, as an issue does its firm's.</summary>
    public int? IssueColumn { get; init; }

    public DateParts? DateParts { get; init; }

    public IReadOnlyList<RowFilter> Filters { get; init; } = [];

    /// <summary>Whether it stands beside other tables in its sheet, whose rows may go on after its own have ended.</summary>
    public bool IsBlock { get; init; }

    /// <summary>Whether its columns are taken for assets only because nothing said otherwise.</summary>
    public bool IsWideByDefault { get; init; }

    /// <summary>Whether a return may be under -100%, as a long-short portfolio's may.</summary>
    public bool AllowsDeepLosses { get; init; }

    /// <summary>Whether it only describes assets, so that its rows are not read with the prices.</summary>
    public bool IsDescriptive { get; init; }

    /// <summary>The line after which the data begin.</summary>
    public long HeaderEnd { get; init; } = Header.Line;

    public long LastLine { get; init; } = long.MaxValue;

    public ValueKind Kind { get; init; } = ValueKind.Prices;

    public Dialect Dialect { get; init; }

    /// <summary>Whether its returns already hold the delisting return, as CIZ's do.</summary>
    public bool IncludesDelistings { get; init; }

    /// <summary>How fields that no one column holds follow from a row.</summary>
    public IReadOnlyList<RowRule> Rules { get; init; } = [];

    /// <summary>What the publisher's layout implies, where the study does not say.</summary>
    public string? Country { get; init; }

    public IReadOnlyList<string> Currencies { get; init; } = [];

    /// <summary>Whether the publisher's data are series by nature, and seldom assets.</summary>
    public bool SuggestsSeries { get; init; }

    public bool IsSynthetic => Header.Cells is [.., SyntheticMark];

    /// <summary>Whether its quoted prices are likely to be adjusted for later splits, as one that also gives the returns must be.</summary>
    public bool HasRestatedQuotes
    {
        get => field || Slots.Any(HasOnePrice);
        init;
    }

    public Notation Notation { get; init; } = new(null, DecimalMark.Point);

    public IEnumerable<ValueColumn> Columns => Slots.SelectMany(slot => slot.Columns);

    public IEnumerable<ExtraColumn> Extras => Slots.SelectMany(slot => slot.Extras);

    public IEnumerable<Field> Fields => Columns.Select(column => column.Field).Concat(Rules.SelectMany(rule => rule.Gives)).Distinct();

    /// <summary>The fields that its observations must have room for.</summary>
    public IEnumerable<Field> StoredFields
    {
        get
        {
            var stored = Fields.Where(each => each is not (Field.Country or Field.Currency)).ToList();
            return stored.Contains(Field.Shares) ? stored.Append(Field.MarketValue) : stored;
        }
    }

    /// <summary>The fields that a column of this kind gives. A plain price is both the quoted and the adjusted one.</summary>
    public static ValueColumn[] ColumnsOf(int index, ValueKind kind) =>
        kind switch
        {
            ValueKind.Prices => [new(index, Field.AdjustedPrice), new(index, Field.Price)],
            ValueKind.Returns => [new(index, Field.Return)],
            ValueKind.Percent => [new(index, Field.Return, 100)],
            _ => [new(index, Field.Level)],
        };

    /// <summary>The same table, with none of its columns read unless a study asks for it.</summary>
    public Layout AsCharacteristics() =>
        this with
        {
            Description = "characteristics of the assets",
            Slots = [.. Slots.Select(slot => slot with { Columns = [] })],
            Rules = [],
            IsDescriptive = true,
        };

    /// <summary>
    /// Must differ for two layouts that read a row differently. A record prints its lists' types alone, so they are spelt out.
    /// </summary>
    public string Identity()
    {
        object?[] parts =
        [
            this with { Sheet = Sheet.Of("", []) },
            Notation.Zone?.ToSerializedString(),
            .. Header.Cells,
            .. Slots.Select(slot => $"{slot.Asset}: {string.Join(' ', slot.Columns)}"),
            .. Filters.Select(filter => $"{filter.Column}: {string.Join('\t', filter.Values)}"),
            .. Rules.Select(rule => $"{rule.GetType()}: {string.Join(' ', rule.Gives)}"),
            .. Currencies,
        ];
        return string.Join('\n', parts);
    }

    public Layout Without(Field field) =>
        this with { Slots = [.. Slots.Select(slot => slot with { Columns = [.. slot.Columns.Where(column => column.Field != field)] })] };

    public Layout WithNotation(SheetSample sample)
    {
        var numbers = Columns.Where(column => column.Field is not (Field.Exchange or Field.Country or Field.Currency or Field.Split));
        int[] indexes = [.. numbers.Select(column => column.Index).Distinct()];
        return this with { Notation = new NotationFinder(sample, HeaderEnd).Find([DateColumn], indexes) };
    }

    /// <summary>The numbers that these rows hold in these columns, and whether any has a percent sign.</summary>
    public (List<double> Values, bool HasPercent) Sample(List<Row> rows, IEnumerable<int> columns)
    {
        var cells = columns.SelectMany(column => rows.Where(row => row.Line > HeaderEnd).Select(row => row[column])).ToList();
        return ([.. cells.Select(cell => Notation.Number(cell)).OfType<double>()], cells.Any(cell => cell.EndsWith('%')));
    }

    private static bool HasOnePrice(Slot slot) =>
        slot.Columns.Any(column => column.Field == Field.Price && slot.Columns.Contains(column with { Field = Field.AdjustedPrice }));
}
