namespace Momentum.Stages.Markets;

/// <summary>Each asset's daily log returns over a run of months, less the log risk-free return.</summary>
internal sealed class DailyWindows(Market market, RiskFree riskFree)
{
    /// <summary>About a month of trading: Choi, Kim and Mitov (2015), section 3.2.</summary>
    public const int FewestDays = 21;

    private readonly object key = (market, $"{riskFree}");

    public IEnumerable<Input> Inputs => [.. market.Inputs, .. market.DailyInputs, .. riskFree.Inputs];

    /// <summary>The months that end with <paramref name="last"/>; none if they begin before the data's returns do.</summary>
    public DailyMonth[] Months(YearMonth last, int months)
    {
        var window = new MonthRange(last - (months - 1), last);
        if (window.From < market.Returns.Months.From)
        {
            return [];
        }

        return [.. window.Months.Select(month => market.Cache.Cached(key, month, () => LogExcess(month)))];
    }

    /// <summary>The asset's own rows, in date order; none if they are too few or hold a total loss.</summary>
    public static Span<double> Gather(DailyMonth[] months, int asset, Span<double> buffer)
    {
        int count = 0;
        bool isFinite = true;
        foreach (var month in months)
        {
            foreach (double ret in month[asset])
            {
                if (!double.IsNaN(ret))
                {
                    buffer[count] = ret;
                    count++;
                    isFinite &= double.IsFinite(ret);
                }
            }
        }

        return count >= FewestDays && isFinite ? buffer[..count] : [];
    }

    public static double[] Buffer(DailyMonth[] months) => new double[months.Sum(month => month.Dates.Length)];

    /// <summary>The returns on the common calendar, for weighing assets against each other.</summary>
    public double[] Aligned(int asset, YearMonth last, int months, string? country)
    {
        const double LeastGrowth = 1e-12;
        var logs = new List<double>();
        foreach (var month in new MonthRange(last - (months - 1), last).Months)
        {
            var days = market.TradingDays(month, country);
            var returns = days[asset];
            for (int day = 0; day < days.Dates.Length; day++)
            {
                double log = returns.IsEmpty ? 0 : Math.Log(Math.Max(1 + returns[day], LeastGrowth));
                logs.Add(log - LogRiskFree(days.Dates[day]));
            }
        }

        return [.. logs];
    }

    /// <summary>The mean daily log risk-free return over the window.</summary>
    public double MeanRiskFree(DailyMonth[] months) =>
        months.SelectMany(month => month.Dates).Select(LogRiskFree).DefaultIfEmpty().Average();

    public override string ToString() => $"{riskFree}";

    private double LogRiskFree(DateOnly date) => Math.Log(1 + riskFree.On(date, market.DaysInYear));

    private DailyMonth LogExcess(YearMonth month)
    {
        var days = market.Daily(month);
        double[] safe = Array.ConvertAll(days.Dates, LogRiskFree);
        double[] logs = new double[days.Returns.Length];
        for (int i = 0; i < logs.Length; i++)
        {
            logs[i] = Math.Log(1 + days.Returns[i]) - safe[i % safe.Length];
        }

        return days with { Returns = logs };
    }
}
