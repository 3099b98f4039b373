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
        RefuseTwinColumns();
        RefuseUnnamedValues();
        columns.RemoveAll(column => Source.Only.Count > 0 && !Source.Only.Contains(Header.Row[column]));
        RefuseVolume();
        notation = As(ValueKind.Levels).WithNotation(sample).Notation;
    }

    public Header Header => dated.Header;

    public IEnumerable<string> Names => columns.Select(column => Header.Row[column]);

    private Source Source => sample.Source;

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
        return new Layout(sample.Sheet, "", Header.Row, dated.DateColumn, [.. slots]) { Kind = kind };
    }

    private bool IsNamed(int column) => column != dated.DateColumn && Header.Row[column] is not ("" or Layouts.Layout.SyntheticMark);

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
        string? volume = Names.FirstOrDefault(name => Header.Key(name).EndsWith("volume", StringComparison.Ordinal));
        if (volume is not null && Source.Format is null)
        {
            throw new InputException(
                Header.Where,
                $"the column \"{volume}\" suggests one asset's fields, but none has a price's usual name. "
                    + "Name it, as in columns = { adjusted_price = \"Last\" }, or set format = \"wide\"."
            );
        }
    }
}
