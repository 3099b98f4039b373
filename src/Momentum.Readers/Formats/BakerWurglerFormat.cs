using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

internal sealed class BakerWurglerFormat : FileFormat
{
    public override string Word => "baker-wurgler";

    public override string Description => "Baker and Wurgler's workbook of investor sentiment.";

    public override bool Serves(string word) => word is "baker-wurgler" or "wide";

    public override bool Recognises(SheetSample sample) =>
        sample.Dated?.Header is { } header && header.Has("sent", "sentorth") && header.Has("yearmo");

    public override IReadOnlyList<SheetPart> Read(SheetSample sample) =>
        [new WideTable(sample).Layout("Baker and Wurgler", () => ValueKind.Levels) with { SuggestsSeries = true }];
}
