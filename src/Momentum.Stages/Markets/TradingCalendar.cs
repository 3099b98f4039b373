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
        int at = 0;
        for (int row = 0; row < month.Assets.Length; row++)
        {
            double pending = 0;
            if (carriedFrom < before.Dates.Length)
            {
                var earlier = before[month.Assets[row]];
                for (int day = carriedFrom; day < earlier.Length; day++)
                {
                    pending = Compound(pending, earlier[day]);
                }
            }

            var own = month.Row(row);
            for (int day = 0; day < own.Length; day++)
            {
                pending = Compound(pending, own[day]);
                if (trades[day])
                {
                    returns[at] = pending;
                    at++;
                    pending = 0;
                }
            }
        }

        return new DailyMonth(dates, month.Assets, returns);
    }

    private static double Compound(double first, double second) => double.IsNaN(second) ? first : first + second + (first * second);

    /// <summary>An asset that trades this month is live from its first day in it, or throughout if it traded last month.</summary>
    private static bool[] TradingDays(DailyMonth before, DailyMonth month)
    {
        int[] live = new int[month.Dates.Length];
        int[] trading = new int[month.Dates.Length];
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
