namespace Momentum.Stages.Markets;

/// <summary>Each asset's daily log returns over a run of months, less the log risk-free return.</summary>
internal sealed class DailyWindows(Market market, RiskFree riskFree)
{
    /// <summary>About a month of trading: Choi, Kim and Mitov (2015), section 3.2.</summary>
    public const int FewestDays = 21;

    private readonly object key = (market, $"{riskFree}");

    public IEnumerable<Input> Inputs => [.. market.Inputs, .. market.DailyInputs, .. riskFree.Inputs];

    /// <summary>The months that end with <paramref name="last"/>; none if they begin before the data's returns do.</summary>
    public DailyMonth[] Months(YearMonth last, int months) =>
        last - (months - 1) < market.Returns.Months.From ? [] : [.. new MonthRange(last - (months - 1), last).Months.Select(LogExcess)];

    /// <summary>The asset's own rows, in date order; none if they are too few or hold a total loss.</summary>
    public static Span<double> Gather(DailyMonth[] months, int asset, Span<double> buffer)
    {
        int count = 0;
        bool isFinite = true;
        foreach (var month in months)
        {
            foreach (double ret in month[asset])
            {
                buffer[count] = ret;
                count += double.IsNaN(ret) ? 0 : 1;
                isFinite &= !double.IsInfinity(ret);
            }
        }

        return count >= FewestDays && isFinite ? buffer[..count] : [];
    }

    public static double[] Buffer(DailyMonth[] months) => new double[months.Sum(month => month.Dates.Length) + 1];

    /// <summary>The returns on the common calendar, for weighing assets against each other.</summary>
    public double[] Aligned(int asset, YearMonth last, int months, string? country) =>
        [
            .. new MonthRange(last - (months - 1), last)
                .Months.Select(month => market.TradingDays(month, country))
                .SelectMany(month =>
                {
                    double[] returns = month[asset].ToArray();
                    return month.Dates.Select(
                        (date, day) =>
                            (returns.Length == 0 ? 0 : Math.Log(Math.Max(1 + returns[day], 1e-12))) - Math.Log(1 + riskFree.On(date))
                    );
                }),
        ];

    /// <summary>The mean daily log risk-free return over the window.</summary>
    public double MeanRiskFree(DailyMonth[] months) =>
        months.SelectMany(month => month.Dates).Select(date => Math.Log(1 + riskFree.On(date))).DefaultIfEmpty().Average();

    public override string ToString() => $"{riskFree}";

    private DailyMonth LogExcess(YearMonth month) => market.Cache.Cached(key, month, () =>
        {
            var days = market.Daily(month);
            double[] safe = [.. days.Dates.Select(date => Math.Log(1 + riskFree.On(date)))],
                logs = new double[days.Returns.Length];
            for (int i = 0; i < logs.Length; i++)
            {
                logs[i] = Math.Log(1 + days.Returns[i]) - safe[i % safe.Length];
            }

            return days with
            {
                Returns = logs,
            };
        });
}
