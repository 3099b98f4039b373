using System.Text.RegularExpressions;
using Momentum.Readers.Cells;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

/// <summary>A Name row, perhaps Code and Currency rows, then a row a date.</summary>
internal sealed partial class DatastreamFormat : FileFormat
{
    private static readonly Datatype[] Datatypes =
    [
        new("RI", "TOT RETURN IND", Field.AdjustedPrice),
        new("MV", "MARKET VALUE", Field.MarketValue),
        new("UP", "UNADJUSTED PRICE", Field.Price),
    ];

    public override string Word => "datastream";

    public override string Description => "Datastream's time series of RI, MV and UP.";

    public static bool NamesDatatype(Sheet sheet, string label) =>
        Array.Exists(Datatypes, known => known.Code == Identify(sheet, label, "").Datatype);

    public override bool Recognises(SheetSample sample)
    {
        int first = sample.Preview.FindIndex(row => DateText.IsDate(row[0]));

        // A table that names its column of dates is another's, even with a row of names or a first column of codes.
        var top = sample.TopRows.Take(first).TakeWhile(header => !header.Has("date", "tradedate") || HasDatesAcross(header));
        return top.Any(header => header.Keys[0] is "name" or "code" && header.Row.Cells.Length > 1 && !HasDatesAcross(header));
    }

    public override IReadOnlyList<SheetPart> Read(SheetSample sample)
    {
        var top = sample.Preview.TakeWhile(row => !DateText.IsDate(row[0])).ToList();
        Row? Labelled(string label) => top.Find(row => Header.Key(row[0]) == label);

        var codes = Labelled("code");
        var currencies = Labelled("currency");
        var names = Labelled("name")
            ?? codes
            ?? throw new InputException(
                sample.Sheet.Name,
                "a Datastream time series needs a Name or Code row above its dates. Export it with headings."
            );
        var slots = new List<Slot>();
        var stated = new SortedSet<string>(StringComparer.Ordinal);
        var unknown = new SortedSet<string>(StringComparer.Ordinal);
        for (int column = 1; column < names.Cells.Length; column++)
        {
            if (names[column].Length == 0 || HasFailed(names[column]))
            {
                continue;
            }

            var series = Identify(sample.Sheet, names[column], codes?[column] ?? "");
            if (FieldOf(series, sample.Source) is not { } field)
            {
                unknown.Add(series.Datatype ?? throw Untyped(sample.Sheet.Where(names.Line), names[column]));
                continue;
            }

            slots.Add(new Slot(series.Asset, [new(column, field)]));
            string currency = series.Currency ?? currencies?[column] ?? "";
            if (currency.Length > 0 && series.Datatype is "RI" or "MV")
            {
                stated.Add(Countries.Currency(currency));
            }
        }

        WarnOfPassedOver(sample, names.Cells.Count(HasFailed), unknown);
        var layout = new Layout(sample.Sheet, "Datastream time series", names, 0, slots)
        {
            HeaderEnd = top[^1].Line,
            Dialect = Dialect.Datastream,
            Currencies = [.. stated],
        };
        return [layout.WithNotation(sample)];
    }

    private static bool HasDatesAcross(Header header) => header.Row.Cells.Any(cell => cell.Contains('-') && DateText.IsDate(cell));

    private static bool HasFailed(string name) => name == "#ERROR" || name.StartsWith("$$ER", StringComparison.Ordinal);

    private static Field? FieldOf(Series series, Source source)
    {
        if (source.Values == ValueKind.Prices && series.Datatype is null or "P" or "PI")
        {
            return Field.AdjustedPrice;
        }

        return Array.Find(Datatypes, known => known.Code == series.Datatype)?.Field;
    }

    private static InputException Untyped(string where, string name) =>
        new(
            where,
            $"\"{name}\" does not say which datatype it is. "
                + "Export with the Code row, name the sheet RI, MV or UP, or set values = \"prices\"."
        );

    private static void WarnOfPassedOver(SheetSample sample, int failed, IEnumerable<string> datatypes)
    {
        var passed = datatypes.Select(code => $"datatype {code}").ToList();
        if (failed > 0)
        {
            passed.Insert(0, $"{failed} series that Datastream could not supply");
        }

        if (passed.Count > 0)
        {
            sample.Warn(WarningKind.PassedOver, $"{sample.Sheet.Name}: passed over {Words.List(passed)}.");
        }
    }

    /// <summary>From a code such as <c>905001(RI)~U$</c>, else from the name's ending, else from the sheet's name.</summary>
    private static Series Identify(Sheet sheet, string name, string code)
    {
        bool hasCode = code.Length > 0;
        string label = Wrapper().Replace(hasCode ? code : name, "$1$2");
        var match = Code().Match(label);
        if (match.Success && (hasCode || Array.Exists(Datatypes, known => known.Code == match.Groups[2].Value)))
        {
            string? currency = match.Groups[3].Success ? match.Groups[3].Value : null;
            return new Series(match.Groups[1].Value, match.Groups[2].Value.ToUpperInvariant(), currency);
        }

        foreach (var datatype in Datatypes)
        {
            int ending = name.LastIndexOf($" - {datatype.Words}", StringComparison.OrdinalIgnoreCase);
            if (ending > 0)
            {
                return new Series(hasCode ? code : name[..ending].Trim(), datatype.Code, null);
            }
        }

        string[] words = (sheet.Tab ?? sheet.Stem).ToUpperInvariant().Split(' ', '_', '-', '.');
        return new Series(label, Array.Find(Datatypes, known => words.Contains(known.Code))?.Code, null);
    }

    [GeneratedRegex(@"^(.+?)\s*\((\w+)\)(?:~(\S+))?$")]
    private static partial Regex Code();

    /// <summary>DPL# only sets the number of decimal places, as in <c>DPL#(905001(RI),6)</c>.</summary>
    [GeneratedRegex(@"^DPL#\((.+?)(?:,\s*\d+)?\)(~\S+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Wrapper();

    private sealed record Datatype(string Code, string Words, Field Field);

    private sealed record Series(string Asset, string? Datatype, string? Currency);
}
