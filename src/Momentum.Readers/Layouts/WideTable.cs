using Momentum.Readers.Cells;

namespace Momentum.Readers.Layouts;

/// <summary>Lays out a table whose columns are assets or series. Plain wide tables and several publishers' files share this.</summary>
internal sealed class WideTable
{
    private readonly SheetSample sample;
    private readonly DatedHeader dated;
    private readonly List<int> columns;
    private readonly Notation notation;

    public WideTable(SheetSample sample)
    {
        this.sample = sample;
        dated = sample.RequireDated();
        columns = [.. Enumerable.Range(0, Header.Width).Where(IsNamed)];
        columns.RemoveAll(IsCounter);
        RefuseTwinColumns();
        RefuseUnnamedValues();
        columns.RemoveAll(column => Source.Only.Count > 0 && !Source.Only.Contains(Header.Row[column]));
        PassOverRemarks();
        RefuseVolume();
        notation = As(ValueKind.Levels).WithNotation(sample).Notation;
    }

    public Header Header => dated.Header;

    public IEnumerable<string> Names => columns.Select(column => Header.Row[column]);

    private Source Source => sample.Source;

    /// <summary>The question for a table that may be one asset's, with no usual name for its price.</summary>
    public static InputException OneAssetOrMany(string where, string why, IEnumerable<string> names) =>
        Questions.Ask(
            where,
            $"{why}, but none has a price's usual name. Name the closing price, as in columns = {{ price = \"NAME\" }}; "
                + "or if each column is an asset, set format = \"wide\".",
            names.Take(8).Select(name => Questions.Column("price", name)).Append("format = \"wide\"")
        );

    /// <param name="publisher">What the table is called in descriptions.</param>
    /// <param name="usualKind">Tells the kind of values, where the study does not.</param>
    public Layout Layout(string publisher, Func<ValueKind> usualKind)
    {
        var kind = Source.Values ?? usualKind();
        return As(kind) with { Description = $"{publisher}, {kind.Word()}", Notation = notation };
    }

    public ValueKind GuessKind()
    {
        if (columns.TrueForAll(column => Header.Keys[column] is "sentiment" or "sent" or "sentorth"))
        {
            return ValueKind.Levels;
        }

        var (values, hasPercent) = SampleValues();
        if (hasPercent)
        {
            return ValueKind.Percent;
        }

        var kind = ValueKinds.Guess(values);
        if (kind is null || (kind == ValueKind.Prices && Header.Has("rf", "riskfree")))
        {
            throw ValueKinds.Unclear(
                Header.Where,
                "neither the header nor the values show whether these are prices, decimal returns or percent"
            );
        }

        return kind.Value;
    }

    private (List<double> Values, bool HasPercent) SampleValues()
    {
        var layout = As(ValueKind.Levels) with { Notation = notation };
        var top = layout.Sample(sample.Preview, columns);
        if (top.Values.Count >= 30)
        {
            return top;
        }

        // Exchange rates and new listings leave the top of a file sparse, so look further if it says too little.
        var filled = sample.Sheet.Rows().Where(row => columns.Exists(column => !NumberText.IsMissing(row[column])));
        return layout.Sample([.. filled.Take(250)], columns);
    }

    private Layout As(ValueKind kind)
    {
        var slots = columns.Select(column => new Slot(Header.Row[column], Layouts.Layout.ColumnsOf(column, kind)));
        return dated.Layout(sample.Sheet, "", [.. slots]) with { Kind = kind };
    }

    private bool IsNamed(int column) => !dated.IsDateColumn(column) && Header.Row[column] is not ("" or Layouts.Layout.SyntheticMark);

    /// <summary>A data frame's row numbers, or a part of the date given again.</summary>
    private bool IsCounter(int column)
    {
        string key = Header.Keys[column];
        bool isCalendar = key is "year" or "quarter" or "month" or "week" or "day" or "weekday";
        bool isUnnamed = key.StartsWith("unnamed", StringComparison.Ordinal);
        if (!isCalendar && !isUnnamed && column > dated.DateColumn && key is not ("index" or "row" or "no" or "id"))
        {
            return false;
        }

        var numbers = sample.CellsOf(column).ConvertAll(cell => DateText.Whole(cell));
        if (numbers.Count == 0 || numbers.Contains(-1))
        {
            return false;
        }

        bool counts = numbers.Count > 1 && numbers.Zip(numbers.Skip(1)).All(pair => Math.Abs(pair.Second - pair.First) == 1);
        return isCalendar || counts || (isUnnamed && column < dated.DateColumn);
    }

    /// <summary>A column with words at its top and no number anywhere is no asset.</summary>
    private void PassOverRemarks()
    {
        var rows = sample.RowsBelow(dated.End);
        bool StartsWithWords(int column) =>
            rows.Find(row => !NumberText.IsMissing(row[column])) is { } first && !NumberText.IsNumber(first[column]);

        var remarks = columns.FindAll(StartsWithWords);
        if (remarks.Count == 0)
        {
            return;
        }

        foreach (var row in sample.Sheet.Rows().Where(row => row.Line > dated.End))
        {
            remarks.RemoveAll(column => NumberText.IsNumber(row[column]));
        }

        if (remarks.Count > 0 && remarks.Count < columns.Count)
        {
            string names = Words.Few([.. remarks.Select(column => $"\"{Notation.Shorten(Header.Row[column])}\"")]);
            sample.Warn(WarningKind.PassedOver, $"{sample.Sheet.Name}: columns with no number were passed over: {names}.");
            columns.RemoveAll(remarks.Contains);
        }
    }

    private void RefuseTwinColumns()
    {
        if (Names.GroupBy(name => name).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InputException(Header.Where, $"two columns are named \"{twice.Key}\". Rename or remove one.");
        }
    }

    private void RefuseUnnamedValues()
    {
        var rows = sample.RowsBelow(Header.Row.Line);
        for (int column = dated.DateColumn + 1; column < Header.Width; column++)
        {
            if (Header.Row[column].Length == 0 && rows.Exists(row => row[column].Length > 0))
            {
                throw new InputException(Header.Where, $"column {column + 1} holds values but has no name. Name or remove it.");
            }
        }
    }

    private void RefuseVolume()
    {
        bool IsVolume(string name) =>
            Header.Key(name).EndsWith("volume", StringComparison.Ordinal)
            || (ColumnNames.FieldNamed(name) == Field.Volume && !name.All(char.IsAsciiLetterUpper));

        if (Source.Format is null && Names.FirstOrDefault(IsVolume) is { } volume)
        {
            throw OneAssetOrMany(Header.Where, $"the column \"{volume}\" suggests one asset's fields", Names.Except([volume]));
        }
    }
}
