using System.Runtime.InteropServices;
using Momentum.Readers.Reading;

namespace Momentum.Readers.Returns;

/// <summary>
/// Turns one asset's points into daily and monthly returns, a month at a time and in time order. It remembers only
/// the past, so no return can depend on a later row.
/// </summary>
internal sealed class ReturnBuilder(SourceData data, ExchangeRates? rates)
{
    private const int LongestHoliday = 14;

    private static readonly Field[] MonthEndFields =
    [
        Field.Price,
        Field.AdjustedPrice,
        Field.Level,
        Field.MarketValue,
        Field.Exchange,
        Field.ShareCode,
        Field.BookEquity,
        Field.Profitability,
        Field.Investment,
        Field.Firm,
    ];

    private readonly Field[] dailyEnds = EndFields(data, Frequency.Daily);
    private readonly Field[] monthlyEnds = EndFields(data, Frequency.Monthly);
    private readonly Past[] pasts = new Past[data.Assets.Count];
    private readonly DelistingFinder delistings = new(data, rates);

    /// <summary>What each row needs of its asset's facts, small enough to stay in the processor's cache.</summary>
    private readonly (YearMonth MonthlyFrom, bool IsRate)[] kinds =
    [
        .. data.Assets.Select(facts => (facts.MonthlyFrom, facts.Kind == ValueKind.Rates)),
    ];

    private long unconverted;

    /// <summary>Returns that were dropped for want of an exchange rate.</summary>
    public long Unconverted => unconverted + delistings.Unconverted;

    public DelistingFinder Delistings => delistings;

    /// <summary>Days on which an asset's daily data resume after longer than any holiday.</summary>
    public Occurrences Pauses { get; } = new();

    /// <summary>Months with daily rows, which the asset's monthly file skips or does not reach.</summary>
    public Occurrences Uncovered { get; } = new();

    /// <param name="output">Takes the results.</param>
    /// <param name="daily">The asset's points from daily sheets, in date order.</param>
    /// <param name="monthly">Those from monthly sheets, which outrank them.</param>
    public void Add(SourceMonth output, Span<Point> daily, Span<Point> monthly)
    {
        int asset = daily.IsEmpty ? monthly[0].Asset : daily[0].Asset;
        var (monthlyFrom, isRate) = kinds[asset];
        var month = output.Month;
        ref var past = ref pasts[asset];
        ref var end = ref output.AddMonthEnd(asset);

        // In the month that an asset joins a file of monthly prices, only its daily rows can give a return.
        bool isJoining = month == monthlyFrom && past.Date != default && !daily.IsEmpty && !HasReturn(monthly);
        bool hasMonthlyFile = month >= monthlyFrom && !isJoining;
        var from = output.DayBefore;
        var to = end.Date;
        if (!daily.IsEmpty)
        {
            var since = past.Date > (month - 2).LastDay ? past.Date : daily[0].Date.AddDays(-1);
            double compounded = AddDays(output, daily, ref past, isRate);
            if (!hasMonthlyFile)
            {
                end[Field.Return] = compounded;
                from = since;
                to = past.Date;
            }
            else if (monthly.IsEmpty && past.HadMonthlyRow)
            {
                Uncovered.Add(asset, end.Date);
            }

            past.HadMonthlyRow |= !monthly.IsEmpty;
        }

        KeepLast(daily, dailyEnds, ref end);
        KeepLast(monthly, monthlyEnds, ref end);
        TakeMonthlyReturn(monthly, isRate, ref end);
        double rollGap = monthly.IsEmpty ? 0 : monthly[^1].Get(Field.RollGap) ?? 0;
        TakeClose(hasMonthlyFile ? LastPrice(monthly) : DailyClose(month, past), rollGap, month, ref past, ref end);
        if (delistings.HasAny && hasMonthlyFile)
        {
            TakePartMonth(monthly, ref end);
        }

        if (isJoining)
        {
            // The two files may be on different scales, so next month's return runs from the monthly file's own price.
            past.Close = LastPrice(monthly);
        }

        if (rates is not null)
        {
            Convert(ref end, from, to);
            end[Field.MarketValue] *= rates.On(to);
        }

        if (delistings.HasAny)
        {
            delistings.Add(output, daily, monthly, hasMonthlyFile, hasDays: past.Date != default);
        }
    }

    /// <summary>A futures price jumps by the roll gap when the contract changes, and no holder earns that.</summary>
    private static double PriceReturn(double price, double previous, double gap) => Math.Max(-1, ((price - gap) / previous) - 1);

    private static bool HasReturn(Span<Point> points)
    {
        foreach (ref var point in points)
        {
            if (point.Has(Field.Return))
            {
                return true;
            }
        }

        return false;
    }

    private static Field[] EndFields(SourceData data, Frequency frequency) =>
        [.. MonthEndFields.Intersect(data.Sheets.Where(sheet => sheet.Frequency == frequency).SelectMany(sheet => sheet.Fields))];

    private static void KeepLast(Span<Point> points, Field[] fields, ref Point end)
    {
        foreach (ref var point in points)
        {
            foreach (var field in fields)
            {
                if (point.Has(field))
                {
                    end[field] = point[field];
                }
            }
        }
    }

    private static double LastPrice(Span<Point> points)
    {
        for (int i = points.Length - 1; i >= 0; i--)
        {
            if (points[i].Has(Field.AdjustedPrice))
            {
                return points[i][Field.AdjustedPrice];
            }
        }

        return double.NaN;
    }

    /// <summary>The month's last daily price, moved by any returns that follow it, so that next month does not count them again.</summary>
    private static double DailyClose(YearMonth month, in Past past) =>
        past.PriceDate >= month.FirstDay && past.Price != 0 ? past.Price : double.NaN;

    private static void TakeMonthlyReturn(Span<Point> monthly, bool isRate, ref Point end)
    {
        foreach (ref var point in monthly)
        {
            if (point.Has(Field.Return))
            {
                end[Field.Return] = point[Field.Return];
            }
            else if (isRate && point.Has(Field.Level))
            {
                end[Field.Return] = point[Field.Level] / 1200;
            }
        }
    }

    /// <summary>Daily rows hold a delisted security's last days already, but a monthly file's return does not.</summary>
    private static void TakePartMonth(Span<Point> monthly, ref Point end)
    {
        foreach (ref var point in monthly)
        {
            if (point.Get(Field.PartMonthReturn) is { } part)
            {
                end[Field.Return] = end.Has(Field.Return) ? ((1 + end[Field.Return]) * (1 + part)) - 1 : part;
                return;
            }
        }
    }

    /// <summary>Prices give the month's return where nothing else has.</summary>
    private static void TakeClose(double close, double rollGap, YearMonth month, ref Past past, ref Point end)
    {
        if (double.IsNaN(close))
        {
            return;
        }

        if (!end.Has(Field.Return) && past.CloseMonth == month - 1)
        {
            end[Field.Return] = PriceReturn(close, past.Close, rollGap);
        }

        past.Close = close;
        past.CloseMonth = month;
    }

    /// <summary>Gives a day its return from the last price, unless it has one or that price is too old.</summary>
    private static void TakePrice(ref Point day, ref Past past, DateOnly oldest)
    {
        past.Gap += day.Get(Field.RollGap) ?? 0;
        if (!day.Has(Field.AdjustedPrice))
        {
            // The next price holds this day's move, which must not be earned twice.
            past.Price *= 1 + (day.Get(Field.Return) ?? 0);
            return;
        }

        if (!day.Has(Field.Return) && past.PriceDate >= oldest && past.Price != 0)
        {
            day[Field.Return] = PriceReturn(day[Field.AdjustedPrice], past.Price, past.Gap);
        }

        past.Price = day[Field.AdjustedPrice];
        past.PriceDate = day.Date;
        past.Gap = 0;
    }

    /// <returns>The compounded month where the source gives returns or roll gaps; NaN where its prices give the month.</returns>
    private double AddDays(SourceMonth output, Span<Point> days, ref Past past, bool isRate)
    {
        var oldest = (output.Month - 1).FirstDay;
        double growth = 1;
        bool hasReturn = false;
        bool compounds = false;
        foreach (ref var day in days)
        {
            if (isRate)
            {
                day[Field.Return] = day[Field.Level] / (100 * data.Years.Of(day.Asset));
            }

            compounds |= day.Has(Field.Return) || day.Has(Field.RollGap);
            TakePrice(ref day, ref past, oldest);
            if (day.Has(Field.Return))
            {
                growth *= 1 + day[Field.Return];
                hasReturn = true;
            }

            AddDay(output, day, ref past, oldest);
        }

        return compounds && hasReturn ? growth - 1 : double.NaN;
    }

    private void AddDay(SourceMonth output, in Point day, ref Past past, DateOnly oldest)
    {
        bool isValued = day.Has(Field.Return) || day.Has(Field.AdjustedPrice);
        if (isValued || day.Has(Field.Price) || day.Has(Field.Level))
        {
            output.Daily.Add(day);
            Convert(ref CollectionsMarshal.AsSpan(output.Daily)[^1], past.Date < oldest ? day.Date.AddDays(-1) : past.Date, day.Date);
        }

        if (!isValued)
        {
            return;
        }

        if (past.Date != default && day.Date.DayNumber - past.Date.DayNumber > LongestHoliday)
        {
            Pauses.Add(day.Asset, day.Date);
        }

        past.Date = day.Date;
    }

    private void Convert(ref Point point, DateOnly from, DateOnly to)
    {
        if (rates is null || !point.Has(Field.Return))
        {
            return;
        }

        point.LocalReturn = point[Field.Return];
        point[Field.Return] = ((1 + point.LocalReturn) * (1 + rates.Return(from, to))) - 1;
        if (!point.Has(Field.Return))
        {
            unconverted++;
        }
    }

    /// <summary>An asset's last daily price, any roll gap since, and its last month-end price.</summary>
    private struct Past
    {
        /// <summary>The price of PriceDate, moved by the returns of the days since.</summary>
        public double Price;
        public DateOnly PriceDate;

        /// <summary>The last day with a price or a return.</summary>
        public DateOnly Date;
        public double Gap;
        public double Close;
        public YearMonth CloseMonth;
        public bool HadMonthlyRow;
    }
}
