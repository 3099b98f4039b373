using Momentum.Numerics.Regression;
using Momentum.Numerics.Volatility;

namespace Momentum.Stages.Overlays;

/// <summary>
/// The weight is mean / (2 * risk aversion * variance), with the mean forecast from the market's variance in bear
/// markets: Daniel and Moskowitz (2016); Hanauer and Windmüller (2019), equations 5, 6 and 13 to 15.
/// </summary>
internal sealed class DynamicWeights(DynamicScaling settings, StoredSeries market, RiskFree riskFree, StrategyResults? history) : Scaling
{
    private const int Days = 126,
        BearMonths = 24,
        FewestMonths = 36,
        DaysAhead = 22;

    public override IEnumerable<Input> Inputs => [.. market.Inputs, .. riskFree.Inputs, .. history?.Inputs ?? []];

    public override string Sources => $"{market} {history?.Name}";

    public override void Require(MonthRange months) => history?.Task.Require(months);

    public override string Needs(Basis basis) =>
        $"the overlay needs {FewestMonths} earlier months that each follow {BearMonths} months and {Days} days of the market, and there are {basis.Monthly.Months.Count(month => Stress(month) is not null)} in all.";

    public override IEnumerable<Decision> Decide(Basis basis)
    {
        var (monthly, daily) = (basis.Monthly, basis.Daily);
        var stressed = basis
            .Months.Select(month => (Month: month, Stress: Stress(month), Return: monthly[month]))
            .Where(each => each.Stress is not null)
            .ToList();
        var (line, fitted) = (new RunningLine(), settings.InSample ? GarchVariance(daily) : null);
        foreach (var (date, ret) in history?.Returns.Points ?? [])
        {
            if (YearMonth.Of(date) < monthly.Span.From)
            {
                line.Add(Stress(YearMonth.Of(date)), ret);
            }
        }

        stressed.Where(_ => settings.InSample).ToList().ForEach(each => line.Add(each.Stress, each.Return));

        var decisions = new List<Decision>();
        foreach (var (month, stress, ret) in stressed)
        {
            double? variance = settings.InSample ? fitted?.Invoke(month) : ConstantVolatilityScaling.Forecast(daily, month, Days);
            if (line.Count >= FewestMonths && variance > 0)
            {
                double mean = line.At(stress!.Value);
                decisions.Add(Decision.Both(month, mean / (2 * (settings.RiskAversion ?? 1) * variance.Value), mean, variance));
            }

            line.Add(stress, settings.InSample ? null : ret);
        }

        return settings.RiskAversion is null ? AtBaseVolatility(decisions, basis) : decisions;
    }

    /// <summary>The next 22 days' volatility regressed on the GJR-GARCH forecast and on the past 126 days' (equation 15).</summary>
    private static Func<YearMonth, double?>? GarchVariance(Series daily)
    {
        double[] returns = daily.Values;
        if (returns.Length < 2 * Days || GjrGarch.Fit(returns) is not { Forecasts: var garch })
        {
            return null;
        }

        double Realised(int last, int days) => Math.Sqrt(returns[(last - days + 1)..(last + 1)].Average(ret => ret * ret));
        int[] days = [.. Enumerable.Range(Days - 1, returns.Length - Days + 1 - DaysAhead)];
        if (
            Ols.Fit(
                [.. days.Select(day => Realised(day + DaysAhead, DaysAhead))],
                [
                    [.. days.Select(day => garch[day])],
                    [.. days.Select(day => Realised(day, Days))],
                ]
            )
            is not { Coefficients: var b }
        )
        {
            return null;
        }

        return month =>
            daily.CountBefore(month) - 1 is >= Days - 1 and var day
            && YearMonth.Of(daily.Dates[day]) == month - 1
            && b[0] + (b[1] * garch[day]) + (b[2] * Realised(day, Days)) is > 0 and var volatility
                ? ConstantVolatilityScaling.DaysInMonth * volatility * volatility
                : null;
    }

    /// <summary>The market's variance forecast if it lost money, T-bill included, over the 24 months before; else zero.</summary>
    private double? Stress(YearMonth month)
    {
        bool isTooEarly = market.Monthly.CountBefore(month) < BearMonths || market.Daily.CountBefore(month) < Days;
        if (isTooEarly && settings.UnknownStressIsZero)
        {
            return 0;
        }

        double? growth = 1;
        foreach (var past in new MonthRange(month - BearMonths, month - 1).Months)
        {
            growth *= 1 + market.Monthly[past] + riskFree.In(past);
        }

        return growth is null ? null : (growth < 1 ? 1 : 0) * ConstantVolatilityScaling.Forecast(market.Daily, month, Days);
    }

    /// <summary>A regression on one variable, updated a point at a time. While the variable has never varied, it gives the mean.</summary>
    private sealed class RunningLine
    {
        private double meanX,
            meanY,
            sxx,
            sxy;

        public int Count { get; private set; }

        public void Add(double? stress, double? ret)
        {
            if (stress is { } x && ret is { } y)
            {
                double step = x - meanX;
                Count++;
                (meanX, meanY) = (meanX + (step / Count), meanY + ((y - meanY) / Count));
                (sxx, sxy) = (sxx + (step * (x - meanX)), sxy + (step * (y - meanY)));
            }
        }

        public double At(double x) => meanY + (sxx > 0 ? sxy / sxx * (x - meanX) : 0);
    }
}
