using Momentum.Readers.Cells;

namespace Momentum.Readers.Layouts;

/// <summary>Decides what dates a file's times in UTC stand for. A midnight east of London falls on the day before in UTC.</summary>
internal static class TimeZones
{
    /// <summary>Sydney's midnight in summer.</summary>
    private const int EarliestMidnight = 13;

    private const string Remedy =
        "Set time_zone to the market's zone, as in time_zone = \"Europe/Berlin\", or to \"UTC\" to keep the dates.";

    public static TimeZoneInfo? Find(SheetSample sample, IEnumerable<string> dates)
    {
        if (sample.Source.TimeZone is { } stated)
        {
            return TimeZoneInfo.FindSystemTimeZoneById(stated);
        }

        var instants = dates.Select(date => TimeText.Instant(date)).OfType<DateTimeOffset>().ToList();
        if (instants.Count == 0 || instants.Exists(instant => instant.Offset != TimeSpan.Zero))
        {
            return null;
        }

        var late = instants.Where(MayBeMidnight).Distinct().ToList();
        bool hasMidnights = instants.Exists(instant => instant.TimeOfDay == TimeSpan.Zero);
        if (late.Count == 0)
        {
            // London's midnight is also UTC's, until a summer further down the file moves it to 23:00.
            return hasMidnights ? Ahead(hours: 1) : null;
        }

        string example = $"{sample.Sheet.Name}: times such as {late[0]:yyyy-MM-dd HH:mm} UTC";
        if (AreDaysBeforeWeekdays(late) || AreDaysBeforeMonths(late) || (hasMidnights && late.TrueForAll(time => time.Hour == 23)))
        {
            sample.Warn(WarningKind.Dates, $"{example} are taken as local midnights, and so as the next day. {Remedy}");
            return Ahead(hours: 24 - EarliestMidnight);
        }

        if (late.Exists(time => time.Hour >= 22))
        {
            sample.Warn(WarningKind.Dates, $"{example} keep their dates, though they may be the next day's local midnight. {Remedy}");
        }

        return null;
    }

    private static TimeZoneInfo Ahead(int hours) =>
        TimeZoneInfo.CreateCustomTimeZone($"UTC+{hours}", TimeSpan.FromHours(hours), null, null);

    private static bool MayBeMidnight(DateTimeOffset time) => time.Hour >= EarliestMidnight && time.Minute % 30 == 0 && time.Second == 0;

    private static bool AreDaysBeforeWeekdays(List<DateTimeOffset> times) =>
        times.Exists(time => time.DayOfWeek == DayOfWeek.Sunday)
        && !times.Exists(time => time.DayOfWeek is DayOfWeek.Friday or DayOfWeek.Saturday)
        && times.DistinctBy(time => (time.Year, time.Month)).Count() < times.Count;

    /// <summary>A closing time would be earlier in the day, and on no weekend.</summary>
    private static bool AreDaysBeforeMonths(List<DateTimeOffset> times) =>
        times.Count > 2
        && times.TrueForAll(time => time.AddDays(1).Day == 1)
        && times.Exists(time => time.Hour >= 23 || time.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday);
}
