namespace Momentum.Stages.Evaluation.Cells;

internal static class RollingReturns
{
    /// <summary>The return over each window of so many months, dated by its last. A window with a missing month has none.</summary>
    public static Series Of(Series monthly, int months, bool areLogs)
    {
        var rolling = new List<(DateOnly, double?)>();
        for (int last = months - 1; last < monthly.Count; last++)
        {
            int first = last - months + 1;
            bool isWhole = YearMonth.Of(monthly.Dates[last]) - YearMonth.Of(monthly.Dates[first]) == months - 1;
            if (isWhole)
            {
                double[] window = monthly.Values[first..(last + 1)];
                rolling.Add((monthly.Dates[last], areLogs ? window.Sum() : Compound(window)));
            }
        }

        return Series.Of(rolling);
    }

    private static double Compound(double[] returns) => returns.Aggregate(1.0, (growth, ret) => growth * (1 + ret)) - 1;
}
