namespace Momentum.Stages.Markets;

/// <summary>The risk-free return. A study that supplies none gets zero, and is told so.</summary>
internal sealed class RiskFree(StoredSeries? series)
{
    public static RiskFree Zero { get; } = new(null);

    public StoredSeries? Series => series;

    public IEnumerable<Input> Inputs => series?.Inputs ?? [];

    /// <summary>Null in a month that the supplied series does not reach.</summary>
    public double? In(YearMonth month) => series is null ? 0 : series.Monthly[month];

    /// <summary>Zero on a day with none. A rate for every calendar day is spread over the days on which the market trades.</summary>
    public double On(DateOnly date, int daysInYear)
    {
        double rate = series?.Daily[date] ?? 0;
        return series?.DaysInYear > daysInYear ? rate * series.DaysInYear / daysInYear : rate;
    }

    public override string ToString() => series?.Label ?? "no risk-free rate";
}
