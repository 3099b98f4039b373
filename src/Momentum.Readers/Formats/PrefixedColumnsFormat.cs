using System.Text.RegularExpressions;
using Momentum.Readers.Cells;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

internal sealed partial class PrefixedColumnsFormat : FileFormat
{
    public override string Word => "yahoo";

    public override string Description => "Columns named after an asset and a field, such as quantmod's AAPL.Close.";

    public override bool Recognises(SheetSample sample)
    {
        if (sample.Dated is not { } dated)
        {
            return false;
        }

        var columns = Columns(dated);
        var assets = columns.GroupBy(column => column.Asset).ToList();
        bool IsOfAnAsset(int column) => assets.Exists(asset => dated.Header.Row[column].Contains(asset.Key, StringComparison.Ordinal));
        return assets.Exists(asset => asset.Count() > 1)
            && assets.TrueForAll(asset => asset.Any(column => ColumnNames.FieldNamed(column.Field) is Field.Price or Field.AdjustedPrice))
            && dated.OtherColumns().TrueForAll(column => column < dated.DateColumn || IsOfAnAsset(column));
    }

    public override IReadOnlyList<SheetPart> Read(SheetSample sample)
    {
        var dated = sample.RequireDated();
        var columns = Columns(dated);
        string[] names = [.. dated.Header.Row.Cells];
        foreach (var column in columns)
        {
            names[column.Index] = column.Field;
        }

        var fields = dated.Header.Row with { Cells = names };
        var assets = columns.GroupBy(column => column.Asset, column => column.Index);
        var slots = assets.Select(asset => FieldGroups.Slot(sample, asset.Key, fields, [.. asset]));
        var layout = dated.Layout(sample.Sheet, "columns named after assets and fields", [.. slots]) with { HasRestatedQuotes = true };
        return [layout.WithNotation(sample)];
    }

    private static List<Column> Columns(DatedHeader dated) =>
        [.. dated.OtherColumns().Select(index => Split(index, dated.Header.Row[index])).OfType<Column>()];

    /// <summary>The field may come first or last. The longest wins, so that AAPL.Adj.Close is no close of AAPL.Adj.</summary>
    private static Column? Split(int index, string header)
    {
        string name = header.Trim('(', ')', '\'');
        var readings = new List<Column>();
        foreach (Match separator in Separator().Matches(name))
        {
            string before = name[..separator.Index];
            string after = name[(separator.Index + separator.Length)..];
            readings.Add(new Column(index, before, after));
            readings.Add(new Column(index, after, before));
        }

        return readings.Where(column => column.Asset.Length > 0 && IsBarField(column.Field)).MaxBy(column => column.Field.Length);
    }

    private static bool IsBarField(string name) =>
        ColumnNames.FieldNamed(name) is Field.Price or Field.AdjustedPrice or Field.Open or Field.High or Field.Low or Field.Volume;

    /// <summary>pandas writes a pair of names as ('Close', 'AAPL').</summary>
    [GeneratedRegex("', '| - |[._ ]")]
    private static partial Regex Separator();

    private sealed record Column(int Index, string Asset, string Field);
}
