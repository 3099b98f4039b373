namespace Momentum.Stages.Markets;

/// <summary>
/// A date on which under a tenth of the live assets trade is no trading day: its moves join the next one. Without
/// this, a few stray holiday rows would add near-zero days and bias volatility down.
/// </summary>
internal static class TradingCalendar
{
    /// <summary>The month's trading days, with zero for an asset that has no price on one.</summary>
    public static DailyMonth Fold(DailyMonth twoBefore, DailyMonth before, DailyMonth month)
    {
        bool[] trades = TradingDays(before, month);
        int carriedFrom = Array.LastIndexOf(TradingDays(twoBefore, before), true) + 1;
        DateOnly[] dates = [.. month.Dates.Where((_, day) => trades[day])];
        double[] returns = new double[month.Assets.Length * dates.Length];
        for (int row = 0, at = 0; row < month.Assets.Length; row++)
        {
            double pending = 0;
            var earlier = carriedFrom < before.Dates.Length ? before[month.Assets[row]] : [];
            foreach (double ret in earlier.IsEmpty ? earlier : earlier[carriedFrom..])
            {
                pending = Compound(pending, ret);
            }

            var own = month.Row(row);
            for (int day = 0; day < own.Length; day++)
            {
                pending = Compound(pending, own[day]);
                if (trades[day])
                {
                    (returns[at++], pending) = (pending, 0);
                }
            }
        }

        return new DailyMonth(dates, month.Assets, returns);
    }

    private static double Compound(double first, double second) => double.IsNaN(second) ? first : first + second + (first * second);

    /// <summary>An asset that trades this month is live from its first day in it, or throughout if it traded last month.</summary>
    private static bool[] TradingDays(DailyMonth before, DailyMonth month)
    {
        var (live, trading) = (new int[month.Dates.Length], new int[month.Dates.Length]);
        for (int row = 0; row < month.Assets.Length; row++)
        {
            var own = month.Row(row);
            bool isLive = !double.IsNaN(own[0]) || !before[month.Assets[row]].IsEmpty;
            for (int day = 0; day < own.Length; day++)
            {
                isLive |= !double.IsNaN(own[day]);
                live[day] += isLive ? 1 : 0;
                trading[day] += double.IsNaN(own[day]) ? 0 : 1;
            }
        }

        return [.. trading.Select((count, day) => count > 0 && 10 * count >= live[day])];
    }
}
