namespace Momentum.Stages.Markets;

/// <summary>The risk-free return. A study that supplies none gets zero, and is told so.</summary>
internal sealed class RiskFree(StoredSeries? series)
{
    public static RiskFree Zero { get; } = new(null);

    public StoredSeries? Series => series;

    public IEnumerable<Input> Inputs => series?.Inputs ?? [];

    /// <summary>Null in a month that the supplied series does not reach.</summary>
    public double? In(YearMonth month) => series is null ? 0 : series.Monthly[month];

    /// <summary>Zero on a day with none.</summary>
    public double On(DateOnly date) => series?.Daily[date] ?? 0;

    public override string ToString() => series?.Label ?? "no risk-free rate";
}
