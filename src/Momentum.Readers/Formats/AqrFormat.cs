using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

internal sealed class AqrFormat : FileFormat
{
    public override string Word => "aqr";

    public override string Description => "A workbook of AQR's factors, in decimals.";

    public static bool IsTitle(Row row) => row[0].StartsWith("AQR", StringComparison.Ordinal);

    public override bool Serves(string word) => word is "aqr" or "wide";

    public override bool Recognises(SheetSample sample) =>
        sample.Dated is { } dated && sample.Preview.Exists(row => row.Line < dated.Header.Row.Line && IsTitle(row));

    public override IReadOnlyList<SheetPart> Read(SheetSample sample) =>
        [new WideTable(sample).Layout("AQR", () => ValueKind.Returns) with { SuggestsSeries = true }];
}
