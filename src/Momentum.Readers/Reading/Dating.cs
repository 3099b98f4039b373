namespace Momentum.Readers.Reading;

internal enum DayOfMonth
{
    Mixed,
    Start,
    Middle,
    End,
}

/// <summary>How a monthly sheet dates its months.</summary>
/// <param name="Usual">Where in the month its recent dates lie.</param>
/// <param name="StopsEarly">Whether its last date breaks that habit, as the day of a download does.</param>
internal readonly record struct Dating(DayOfMonth Usual, bool StopsEarly)
{
    public static Dating Of(DateOnly[] recent)
    {
        if (recent is not [_, _, .., var before, var last])
        {
            return default;
        }

        bool Mostly(Func<DateOnly, bool> test) => recent.SkipLast(1).Average(date => test(date) ? 1 : 0) > 0.8;
        var (month, isLastOut) = (YearMonth.Of(last), !IsEnd(last));
        return Mostly(date => date == YearMonth.Of(date).LastDay) ? new(DayOfMonth.End, last < month.LastWeekday)
            : Mostly(IsEnd) ? new(DayOfMonth.End, isLastOut)
            : Mostly(date => date.Day == 1) ? new(DayOfMonth.Start, isLastOut && last.Day != 1)
            : Mostly(IsStart) ? new(DayOfMonth.Start, isLastOut && (!IsStart(last) || YearMonth.Of(before) == month))
            : new(Mostly(date => !IsStart(date) && !IsEnd(date)) ? DayOfMonth.Middle : DayOfMonth.Mixed, false);
    }

    /// <summary>A weekend and a holiday can put the first trading day on the fourth.</summary>
    private static bool IsStart(DateOnly date) => date.Day <= 4;

    /// <summary>The last weekday may be a holiday.</summary>
    private static bool IsEnd(DateOnly date) =>
        YearMonth.Of(date).LastWeekday is var last && date >= last.AddDays(last.DayOfWeek == DayOfWeek.Monday ? -3 : -1);
}
