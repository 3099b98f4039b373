using System.Text.Json;
using System.Text.Json.Serialization;

namespace Momentum.Readers;

/// <summary>One column of a series source. Its year has 365 days if it has values at weekends, and otherwise 252.</summary>
internal sealed record SeriesColumn(string Name, ValueKind Kind, bool HasDaily, int DaysInYear);

/// <summary>A column of the assets' files that is read only when a study asks for it.</summary>
internal sealed record OtherColumn(string Name, bool IsText, bool IsDaily)
{
    /// <summary>A header in lower case, with an underscore for each run of spaces or punctuation.</summary>
    public static string NameOf(string header)
    {
        string spaced = string.Concat(header.Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' '));
        return string.Join('_', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }
}

/// <summary>
/// What a source turned out to hold. The planner works from this, so that it can refuse a study before any work, and
/// it is kept with the ingest task, so that a run with nothing to do parses no file. An empty country or currency is
/// one that the files do not state. The monthly sheets are numbered only where there are daily ones beside them.
/// </summary>
internal sealed record SourceContents(
    DateOnly FirstDate,
    DateOnly LastDate,
    int Assets,
    bool HasDaily,
    Field[] Fields,
    string[] Countries,
    string[] Currencies,
    string[] Exchanges,
    SeriesColumn[] Columns,
    bool HasStatics,
    bool HasRestatedQuotes,
    bool IsSynthetic,
    string[] Layouts,
    OtherColumn[] OtherColumns,
    int[] MonthlySheets,
    int DaysInYear,
    string[] AssetNames
)
{
    /// <summary>The months that can have a return; the first month of prices only sets the base.</summary>
    [JsonIgnore]
    public MonthRange Months =>
        new(YearMonth.Of(FirstDate) + (Has(Field.Return) || Has(Field.RollGap) || Has(Field.Level) ? 0 : 1), YearMonth.Of(LastDate));

    public static SourceContents Parse(string json) => JsonSerializer.Deserialize(json, ContentsJson.Default.SourceContents)!;

    public bool Has(Field field) => Fields.Contains(field);

    public string ToJson() => JsonSerializer.Serialize(this, ContentsJson.Default.SourceContents);
}

[JsonSourceGenerationOptions(UseStringEnumConverter = true)]
[JsonSerializable(typeof(SourceContents))]
internal sealed partial class ContentsJson : JsonSerializerContext;
