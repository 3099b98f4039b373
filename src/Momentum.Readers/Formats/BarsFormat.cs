using Momentum.Readers.Cells;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

internal sealed class BarsFormat : FileFormat
{
    public override string Word => "long";

    public override string Description => "One asset's open, high, low and close under unknown names, which are known by their shape.";

    /// <summary>Gives the four columns their usual names, or asks which is the close.</summary>
    public static LongTable Table(SheetSample sample, DatedHeader dated, BarShape shape)
    {
        var header = dated.Header;
        if (!shape.IsInUsualOrder)
        {
            string[] candidates = [header.Row[shape.First], header.Row[shape.Second]];
            string why = $"the columns behave as one asset's, with its close under \"{candidates[0]}\" or \"{candidates[1]}\"";
            throw WideTable.OneAssetOrMany(header.Where, why, candidates);
        }

        string close = header.Row[shape.Second];
        sample.Warn(
            WarningKind.GuessedColumns,
            $"{sample.Sheet.Name}: by their shape the columns are one asset's open, high, low and close, so \"{close}\" is taken as its "
                + $"price. Confirm that with {Questions.Column("price", close)}, or name an adjusted price in its place."
        );
        string[] names = [.. header.Row.Cells];
        names[shape.First] = "open";
        names[shape.High] = "high";
        names[shape.Low] = "low";
        names[shape.Second] = "close";
        return new LongTable(sample, dated with { Header = new Header(sample.Sheet, header.Row with { Cells = names }) });
    }

    public override bool Recognises(SheetSample sample) => sample.Dated is { } dated && BarShape.Find(sample, dated) is not null;

    public override IReadOnlyList<SheetPart> Read(SheetSample sample)
    {
        var dated = sample.RequireDated();
        return [Table(sample, dated, BarShape.Find(sample, dated)!).Layout()];
    }
}
