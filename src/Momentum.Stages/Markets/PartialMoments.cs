using Momentum.Numerics.Regression;

namespace Momentum.Stages.Markets;

/// <summary>The index's stored upper and lower partial moments.</summary>
internal sealed record PartialMoments(StoredSeries Upper, StoredSeries Lower)
{
    /// <summary>The shortest history that an expanding estimate starts from.</summary>
    public const int FewestMonths = 60;

    public IEnumerable<Input> Inputs => Upper.Inputs;

    public (double Upper, double Lower)? In(YearMonth month) =>
        Upper.Monthly[month] is { } upper ? (upper, Lower.Monthly[month]!.Value) : null;

    /// <summary>The months that an estimate for <paramref name="month"/> may use; null if there are too few or it is not yet out of sample.</summary>
    public MonthRange? History(YearMonth month, MonthRange sample, YearMonth? training) =>
        training is { } last
            ? month > last && Upper.Monthly.Within(sample with { Through = last }).Count > 3
                ? sample with
                {
                    Through = last,
                }
                : null
            : Upper.Monthly.CountBefore(month) >= FewestMonths
                ? MonthRange.All with
                {
                    Through = month - 1,
                }
                : null;

    /// <summary>Equations 12 and 13, each by least squares on the pairs of consecutive months in the range.</summary>
    public OlsFit[]? Autoregression(MonthRange months, int? lags = null)
    {
        var pairs = Upper
            .Monthly.Within(months)
            .Months.Where(month => months.Contains(month - 1) && In(month - 1) is not null)
            .Select(month => (Now: In(month)!.Value, Before: In(month - 1)!.Value))
            .ToList();
        double[][] lagged =
        [
            [.. pairs.Select(pair => pair.Before.Upper)],
            [.. pairs.Select(pair => pair.Before.Lower)],
        ];
        return
            Ols.Fit([.. pairs.Select(pair => pair.Now.Upper)], lagged, lags) is { } upper
            && Ols.Fit([.. pairs.Select(pair => pair.Now.Lower)], lagged, lags) is { } lower
            ? [upper, lower]
            : null;
    }

    public string Needs(YearMonth? training) =>
        (
            training is { } last
                ? $"the overlay trains on the sample's months up to {last} and trades only after it"
                : $"an expanding estimate needs {FewestMonths} earlier months of the index"
        ) + $", and the index covers {Upper.Monthly.Span} ({Words.Count(Upper.Monthly.Count, "month")}).";
}
