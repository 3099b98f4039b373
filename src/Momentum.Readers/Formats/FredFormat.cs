using System.Text.RegularExpressions;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

internal sealed partial class FredFormat : FileFormat
{
    public override string Word => "fred";

    public override string Description => "Interest rates from FRED, in percent a year.";

    public override bool Serves(string word) => word is "fred" or "wide";

    public override bool Recognises(SheetSample sample)
    {
        if (sample.Dated is not { } dated)
        {
            return false;
        }

        var header = dated.Header;
        bool isOlderDownload = header.Width == 2 && (header.Row[dated.DateColumn] == "DATE" || InterestRate().IsMatch(header.Row[1]));
        return isOlderDownload || header.Keys[dated.DateColumn] == "observationdate";
    }

    public override IReadOnlyList<SheetPart> Read(SheetSample sample)
    {
        var table = new WideTable(sample);
        bool isKnown = sample.Source.Values is not null || sample.Source.Format is not null || table.Names.All(InterestRate().IsMatch);
        if (!isKnown)
        {
            throw ValueKinds.Unclear(table.Header.Where, "this looks like a FRED file, but not of an interest rate that we know");
        }

        return [table.Layout("FRED", () => ValueKind.Rates) with { SuggestsSeries = true }];
    }

    /// <summary>FRED's codes for Treasury, federal funds, commercial paper and other countries' short rates.</summary>
    [GeneratedRegex(@"^(TB\d|DTB\d|WTB\d|D?GS\d|DFF$|FEDFUNDS|EFFR|SOFR$|D?CPF?\d|IR3TIB|INTGST)", RegexOptions.IgnoreCase)]
    private static partial Regex InterestRate();
}
