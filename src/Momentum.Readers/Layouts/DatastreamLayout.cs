using System.Text.RegularExpressions;
using Momentum.Readers.Cells;
using Momentum.Readers.Grids;

namespace Momentum.Readers.Layouts;

/// <summary>A Datastream time series request: a Name row, perhaps Code and Currency rows, then a row a date.</summary>
internal static partial class DatastreamLayout
{
    private static readonly (string Code, string Words, Field Field)[] Datatypes =
    [
        ("RI", "TOT RETURN IND", Field.AdjustedPrice),
        ("MV", "MARKET VALUE", Field.MarketValue),
        ("UP", "UNADJUSTED PRICE", Field.Price),
    ];

    public static bool Matches(List<Row> preview) =>
        preview.FindIndex(row => DateText.IsDate(row[0])) is > 0 and var first
        && preview.Take(first).Any(row => Header.Key(row[0]) is "name" or "code" && row.Cells.Length > 1);

    public static Layout Read(Sheet sheet, Source source, List<Row> preview, Warn warn)
    {
        var top = preview.TakeWhile(row => !DateText.IsDate(row[0])).ToList();
        Row? Labelled(string label) => top.Find(row => Header.Key(row[0]) == label);
        var (codes, currencies) = (Labelled("code"), Labelled("currency"));
        var names = Labelled("name")
            ?? codes
            ?? throw new InputException(
                sheet.Name,
                "a Datastream time series needs a Name or Code row above its dates. Export it with headings."
            );
        var slots = new List<Slot>();
        var stated = new SortedSet<string>(StringComparer.Ordinal);
        var (failed, unknown) = (0, new SortedSet<string>(StringComparer.Ordinal));
        for (int column = 1; column < names.Cells.Length; column++)
        {
            if (names[column] is "" or "#ERROR" || names[column].StartsWith("$$ER", StringComparison.Ordinal))
            {
                failed += names[column].Length > 0 ? 1 : 0;
                continue;
            }

            var (asset, datatype, currency) = Identify(sheet, names[column], codes?[column] ?? "");
            if (Datatypes.Where(known => known.Code == datatype).Select(known => (Field?)known.Field).FirstOrDefault() is { } field)
            {
                slots.Add(new Slot(asset, [new(column, field)]));
                stated.UnionWith(
                    field != Field.Price && (currency ?? currencies?[column]) is { Length: > 0 } symbol ? [Countries.Currency(symbol)] : []
                );
            }
            else if (source.Values == ValueKind.Prices && datatype is null or "P" or "PI")
            {
                slots.Add(new Slot(asset, [new(column, Field.AdjustedPrice)]));
            }
            else
            {
                unknown.Add(
                    datatype
                        ?? throw new InputException(
                            sheet.Where(names.Line),
                            $"\"{names[column]}\" does not say which datatype it is. Export with the Code row, name the sheet RI, MV or UP, or set values = \"prices\"."
                        )
                );
            }
        }

        if (failed + unknown.Count > 0)
        {
            warn(
                WarningKind.PassedOver,
                $"{sheet.Name}: passed over {Words.List([.. failed > 0 ? [$"{failed} series that Datastream could not supply"] : Array.Empty<string>(), .. unknown.Select(code => $"datatype {code}")])}."
            );
        }

        return new Layout(sheet, "Datastream time series", names, 0, slots)
        {
            HeaderEnd = top[^1].Line,
            Currencies = [.. stated],
        }.WithNotation(source, preview, warn);
    }

    /// <summary>From a code such as <c>905001(RI)~U$</c>, else from the name's ending, else from the sheet's name.</summary>
    private static (string Asset, string? Datatype, string? Currency) Identify(Sheet sheet, string name, string code)
    {
        if (
            Code().Match(code.Length > 0 ? code : name) is { Success: true } match
            && (code.Length > 0 || Datatypes.Any(known => known.Code == match.Groups[2].Value))
        )
        {
            return (
                match.Groups[1].Value,
                match.Groups[2].Value.ToUpperInvariant(),
                match.Groups[3].Success ? match.Groups[3].Value : null
            );
        }

        string[] words = (sheet.Tab ?? sheet.Stem).ToUpperInvariant().Split(' ', '_', '-', '.');
        foreach (
            var (datatype, ending, _) in Datatypes.OrderByDescending(known =>
                name.Contains(known.Words, StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            int at = name.LastIndexOf($" - {ending}", StringComparison.OrdinalIgnoreCase);
            if (at > 0 || words.Contains(datatype))
            {
                return (
                    code.Length > 0 ? code
                    : at > 0 ? name[..at].Trim()
                    : name,
                    datatype,
                    null
                );
            }
        }

        return (code.Length > 0 ? code : name, null, null);
    }

    [GeneratedRegex(@"^(.+?)\s*\((\w+)\)(?:~(\S+))?$")]
    private static partial Regex Code();
}
