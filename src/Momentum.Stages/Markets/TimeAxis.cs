namespace Momentum.Stages.Markets;

/// <summary>The horizontal axis of a figure over time, on which a date is its year with a fraction.</summary>
internal static class TimeAxis
{
    public const string Title = "Year";

    public static double Position(DateOnly date) => date.Year + (date.DayOfYear / (DateTime.IsLeapYear(date.Year) ? 366.0 : 365));

    /// <summary>The series with a starting value put at the end of the month before its first.</summary>
    public static Series StartingAt(double start, Series series)
    {
        if (series.Count == 0)
        {
            return series;
        }

        return new Series([(series.Span.From - 1).LastDay, .. series.Dates], [start, .. series.Values]);
    }
}
