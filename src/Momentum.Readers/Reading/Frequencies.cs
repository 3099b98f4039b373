namespace Momentum.Readers.Reading;

/// <summary>Tells daily sheets from monthly ones, in a way that the order of rows cannot change.</summary>
internal static class Frequencies
{
    /// <summary>A sheet is daily if many of its assets' months have values on several days.</summary>
    public static void Assign(Source source, ObservationStore store, IReadOnlyList<SheetSummary> sheets, int assets)
    {
        bool isInDoubt = source.Frequency is null && sheets.Any(sheet => sheet.HasTwoDaysInAMonth);
        var (months, busyMonths) = isInDoubt ? Count(store, sheets.Count, assets) : (new long[sheets.Count], new long[sheets.Count]);
        foreach (var (index, sheet) in sheets.Index())
        {
            if (source.Frequency is null && sheet.LooksWeekly)
            {
                throw new InputException(
                    sheet.Layout.Sheet.Name,
                    "the dates are a week apart, and weeks do not end with months. Export daily or monthly data."
                );
            }

            if (source.Frequency is null && sheet is { LooksQuarterly: true, Layout.Kind: not (ValueKind.Levels or ValueKind.Rates) })
            {
                throw new InputException(
                    sheet.Layout.Sheet.Name,
                    "the dates are quarters or years apart, so they give no monthly returns. Export daily or monthly data."
                );
            }

            // A monthly download may repeat its last month with the latest day, so one busy month an asset proves nothing.
            bool daily = 2 * busyMonths[index] > months[index] || busyMonths[index] > Math.Max(sheet.Assets.Count, months[index] / 5);
            sheet.Frequency = source.Frequency ?? (daily ? Frequency.Daily : Frequency.Monthly);
        }

        // A file of a single date says nothing of itself; among daily files it is one more day.
        var alone = sheets.Where(sheet => sheet.GivesReturns).ToLookup(sheet => sheet.FirstDate == sheet.LastDate);
        bool daysApart = alone[true].Select(sheet => sheet.LastDate).Distinct().CountBy(YearMonth.Of).Any(month => month.Value > 2);
        if (source.Frequency is null && (alone[false].Any() ? alone[false].All(sheet => sheet.Frequency == Frequency.Daily) : daysApart))
        {
            alone[true].ToList().ForEach(sheet => sheet.Frequency = Frequency.Daily);
        }
    }

    /// <summary>The last month of each frequency, where no sheet reaches its end.</summary>
    public static Dictionary<Frequency, YearMonth> Unfinished(List<SheetSummary> sheets)
    {
        var unfinished = new Dictionary<Frequency, YearMonth>();

        // A month dated by its first day cannot say whether it is over, but the daily data beside it can.
        bool StopsEarly(SheetSummary sheet, YearMonth month) =>
            sheet.Frequency == Frequency.Daily
                ? sheet.LastDate < month.LastWeekday
                : sheet.Dating.StopsEarly
                    || (sheet.Dating.Usual == DayOfMonth.Start && unfinished.TryGetValue(Frequency.Daily, out var open) && open == month);
        foreach (var frequency in (Frequency[])[Frequency.Daily, Frequency.Monthly])
        {
            var last = sheets
                .Where(sheet => sheet.Frequency == frequency)
                .GroupBy(sheet => YearMonth.Of(sheet.LastDate))
                .MaxBy(same => same.Key);
            if (last?.All(sheet => StopsEarly(sheet, last.Key)) == true)
            {
                unfinished[frequency] = last.Key;
            }
        }

        return unfinished;
    }

    private static (long[] Months, long[] BusyMonths) Count(ObservationStore store, int sheets, int assets)
    {
        var (months, busy) = (new long[sheets], new long[sheets]);
        var last = new (YearMonth Month, int Sheet, int Day)[assets];
        foreach (var month in store.Months)
        {
            var list = store.Load(month);
            for (int i = 0; i < list.Count; i++)
            {
                var observation = list[i];
                if (
                    double.IsNaN(observation[Field.Return])
                    && double.IsNaN(observation[Field.AdjustedPrice])
                    && double.IsNaN(observation[Field.Level])
                )
                {
                    continue;
                }

                ref var seen = ref last[observation.Asset];
                if (seen.Month != month || seen.Sheet != observation.Sheet)
                {
                    seen = (month, observation.Sheet, observation.Day);
                    months[seen.Sheet]++;
                }
                else if (seen.Day != observation.Day && seen.Day != 0)
                {
                    seen.Day = 0;
                    busy[seen.Sheet]++;
                }
            }
        }

        return (months, busy);
    }
}
