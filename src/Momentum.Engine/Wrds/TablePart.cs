using System.Text.Json.Serialization;

namespace Momentum.Engine.Wrds;

/// <summary>The rows of a table that make one file.</summary>
/// <param name="Year">Null for a table that is not split by year.</param>
/// <param name="Start">The first day that was asked of the whole table.</param>
/// <param name="Rows">How many rows the server has for it.</param>
/// <param name="Checksum">The server's sum of their hashes, which shows a restatement as well as a new row.</param>
internal sealed record TablePart(int? Year, DateOnly Start, long Rows, string Checksum)
{
    [JsonIgnore]
    public string FileName => Year is null ? "all.parquet" : $"{Year}.parquet";

    [JsonIgnore]
    public DateOnly FirstDay => Year is { } year && year > Start.Year ? new DateOnly(year, 1, 1) : Start;

    [JsonIgnore]
    public DateOnly LastDay => Year is { } year ? new DateOnly(year, 12, 31) : DateOnly.MaxValue;

    public bool HasSameRows(TablePart other) => Year == other.Year && Rows == other.Rows && Checksum == other.Checksum;
}
