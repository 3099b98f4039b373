namespace Momentum.Stages.Overlays;

/// <summary>The weight is target / sqrt(12 * forecast): Barroso and Santa-Clara (2015); Hanauer and Windmüller (2019), equation 2.</summary>
internal sealed class ConstantVolatilityScaling(ConstantVolatility settings) : Scaling
{
    public const int DaysInMonth = 21;

    /// <summary>
    /// The variance forecast for a month: 21 times the mean squared return of the last days before it (equation 3).
    /// Null unless there are that many, and they reach into the month before.
    /// </summary>
    public static double? Forecast(Series daily, YearMonth month, int days)
    {
        int end = daily.CountBefore(month);
        if (end < days || YearMonth.Of(daily.Dates[end - 1]) != month - 1)
        {
            return null;
        }

        double squares = 0;
        foreach (double ret in daily.Values.AsSpan(end - days, days))
        {
            squares += ret * ret;
        }

        return DaysInMonth * squares / days;
    }

    public override string Needs(Basis basis) =>
        $"the overlay needs {settings.Days} earlier daily returns, and there are {basis.Daily.Count:N0} in all.";

    public override IEnumerable<Decision> Decide(Basis basis)
    {
        var daily = basis.Daily;
        var decisions = basis
            .Months.Select(month =>
                Forecast(daily, month, settings.Days) is > 0 and var variance
                    ? Decision.Both(month, (settings.Target ?? 1) / Math.Sqrt(12 * variance), variance: variance)
                    : null
            )
            .OfType<Decision>();
        return settings.Target is null ? AtBaseVolatility(decisions, basis) : decisions;
    }
}
