using System.Collections.Concurrent;
using Momentum.Numerics.Regression;

namespace Momentum.Stages.Markets;

/// <summary>The index's stored upper and lower partial moments.</summary>
internal sealed record PartialMoments(StoredSeries Upper, StoredSeries Lower)
{
    /// <summary>The shortest history that an expanding estimate starts from.</summary>
    public const int FewestMonths = 60;

    private readonly ConcurrentDictionary<MonthRange, OlsFit[]?> fits = [];

    public IEnumerable<Input> Inputs => Upper.Inputs;

    public (double Upper, double Lower)? In(YearMonth month) =>
        Upper.Monthly[month] is { } upper ? (upper, Lower.Monthly[month]!.Value) : null;

    /// <summary>
    /// The months that an estimate for <paramref name="month"/> may use; null if there are too few
    /// or it is not yet out of sample.
    /// </summary>
    public MonthRange? History(YearMonth month, MonthRange sample, YearMonth? training)
    {
        if (training is { } last)
        {
            var trained = sample with { Through = last };
            return month > last && Upper.Monthly.Within(trained).Count > 3 ? trained : null;
        }

        return Upper.Monthly.CountBefore(month) >= FewestMonths ? new MonthRange(YearMonth.Earliest, month - 1) : null;
    }

    /// <summary>Equations 12 and 13, each by least squares on the pairs of consecutive months in the range.</summary>
    public OlsFit[]? Autoregression(MonthRange months, int? lags = null)
    {
        var pairs = Upper
            .Monthly.Within(months)
            .Months.Where(month => months.Contains(month - 1) && In(month - 1) is not null)
            .Select(month => (Now: In(month)!.Value, Before: In(month - 1)!.Value))
            .ToList();
        double[] lastUpper = [.. pairs.Select(pair => pair.Before.Upper)];
        double[] lastLower = [.. pairs.Select(pair => pair.Before.Lower)];
        var upper = Ols.Fit([.. pairs.Select(pair => pair.Now.Upper)], [lastUpper, lastLower], lags);
        var lower = Ols.Fit([.. pairs.Select(pair => pair.Now.Lower)], [lastUpper, lastLower], lags);
        return upper is null || lower is null ? null : [upper, lower];
    }

    /// <summary>The same, fitted once for all the months and strategies that use it.</summary>
    public OlsFit[]? SharedAutoregression(MonthRange months) => fits.GetOrAdd(months, _ => Autoregression(months));

    public string Needs(YearMonth? training)
    {
        string need = training is { } last
            ? $"the overlay trains on the sample's months up to {last} and trades only after it"
            : $"an expanding estimate needs {FewestMonths} earlier months of the index";
        return $"{need}, and the index covers {Upper.Monthly.Span} ({Words.Count(Upper.Monthly.Count, "month")}).";
    }
}
