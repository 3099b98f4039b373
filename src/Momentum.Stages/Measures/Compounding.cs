using Momentum.Numerics.Performance;

namespace Momentum.Stages.Measures;

/// <summary>A fall of wealth from a peak, until wealth is back there.</summary>
/// <param name="Depth">The loss at the trough, from -1 to 0.</param>
/// <param name="Peak">The month at whose end wealth was highest.</param>
/// <param name="Trough">The month at whose end it was lowest.</param>
/// <param name="Recovery">The month in which it regained the peak; null if it has not.</param>
/// <param name="Months">From the peak to the recovery, or to the last month.</param>
internal sealed record Drawdown(double Depth, YearMonth Peak, YearMonth Trough, YearMonth? Recovery, int Months);

/// <summary>What simple returns compound to. A missing month is left out, and counts as time only in the length of a drawdown.</summary>
internal static class Compounding
{
    /// <summary>A smaller fall is rounding error.</summary>
    private const double SmallestFall = 1e-12;

    public static double? FinalWealth(double[] returns) => returns.Length == 0 ? null : Wealth.Growth(returns)[^1];

    public static double? AnnualGrowth(double[] returns, double periodsPerYear = 12) =>
        FinalWealth(returns) is { } wealth ? Math.Pow(wealth, periodsPerYear / returns.Length) - 1 : null;

    public static List<(int Year, double Return, int Months)> ByYear(Series returns)
    {
        var years = returns.Points.GroupBy(point => point.Date.Year, point => point.Value);
        return [.. years.Select(year => (year.Key, Wealth.Growth([.. year])[^1] - 1, year.Count()))];
    }

    /// <summary>The deepest first. No two overlap.</summary>
    public static List<Drawdown> Drawdowns(Series monthly)
    {
        double[] falls = Wealth.Drawdowns(monthly.Values);
        var months = monthly.Months.ToList();
        var found = new List<Drawdown>();
        int first = Array.FindIndex(falls, IsFall);
        while (first >= 0)
        {
            int recovered = Array.FindIndex(falls, first, fall => !IsFall(fall));
            int end = recovered < 0 ? falls.Length : recovered;
            double depth = falls[first..end].Min();
            var peak = months[first] - 1;
            YearMonth? recovery = recovered < 0 ? null : months[recovered];
            found.Add(new Drawdown(depth, peak, months[Array.IndexOf(falls, depth, first)], recovery, (recovery ?? months[^1]) - peak));
            first = Array.FindIndex(falls, end, IsFall);
        }

        return [.. found.OrderBy(drawdown => drawdown.Depth)];
    }

    private static bool IsFall(double fall) => fall < -SmallestFall;
}
