using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

internal sealed class WideFormat : FileFormat
{
    public override string Word => "wide";

    public override string Description => "A date column, then a column for each asset or series.";

    public override bool Recognises(SheetSample sample) => sample.Dated is not null;

    public override IReadOnlyList<SheetPart> Read(SheetSample sample)
    {
        var table = new WideTable(sample);
        var layout = table.Layout("a wide table", table.GuessKind);
        return [layout with { SuggestsSeries = table.Header.Has("mktrf", "rf"), IsWideByDefault = sample.Source.Format is null }];
    }
}
