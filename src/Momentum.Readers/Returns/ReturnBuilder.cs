using System.Runtime.InteropServices;
using Momentum.Readers.Reading;

namespace Momentum.Readers.Returns;

/// <summary>
/// Turns one asset's points into daily and monthly returns, a month at a time and in time order. It remembers only
/// the past, so no return can depend on a later row.
/// </summary>
internal sealed class ReturnBuilder(SourceData data, ExchangeRates? rates)
{
    private const int StillListed = 100,
        TradingDays = 252,
        LongestHoliday = 14;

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
    ];

    private readonly Field[] dailyEnds = EndFields(data, Frequency.Daily),
        monthlyEnds = EndFields(data, Frequency.Monthly);
    private readonly Past[] pasts = new Past[data.Assets.Count];
    private readonly bool hasDelistings = data.Store.Fields.Any(field => field is Field.DelistingCode or Field.DelistingReturn);
    private readonly bool dailyHasDelistings = data.Sheets.Any(sheet =>
        sheet.Frequency == Frequency.Daily && (sheet.Layout.IncludesDelistings || sheet.Layout.Fields.Contains(Field.DelistingReturn))
    );

    /// <summary>What each row needs of its asset's facts, small enough to stay in the processor's cache.</summary>
    private readonly (YearMonth MonthlyFrom, bool IsRate)[] kinds =
    [
        .. data.Assets.Select(facts => (facts.MonthlyFrom, facts.Kind == ValueKind.Rates)),
    ];

    /// <summary>Returns that were dropped for want of an exchange rate.</summary>
    public long Unconverted { get; private set; }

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
        var (facts, month) = (kinds[asset], output.Month);
        ref var past = ref pasts[asset];
        ref var end = ref output.AddMonthEnd(asset);

        // In the month that an asset joins a file of monthly prices, only its daily rows can give a return.
        bool isJoining = month == facts.MonthlyFrom && past.Date != default && !daily.IsEmpty && !HasReturn(monthly);
        bool hasMonthlyFile = month >= facts.MonthlyFrom && !isJoining;
        var (from, to) = (output.DayBefore, end.Date);
        if (!daily.IsEmpty)
        {
            var since = past.Date > (month - 2).LastDay ? past.Date : daily[0].Date.AddDays(-1);
            double compounded = AddDays(output, daily, ref past, facts.IsRate);
            (end[Field.Return], from, to) = hasMonthlyFile ? (double.NaN, from, to) : (compounded, since, past.Date);
            if (hasMonthlyFile && monthly.IsEmpty && past.HadMonthlyRow)
            {
                Uncovered.Add(asset, end.Date);
            }

            past.HadMonthlyRow |= !monthly.IsEmpty;
        }

        double close = double.NaN;
        Gather(daily, dailyEnds, ref end, ref close, givesReturns: !hasMonthlyFile);
        Gather(monthly, monthlyEnds, ref end, ref close, givesReturns: hasMonthlyFile);
        foreach (ref var point in monthly)
        {
            end[Field.Return] = point.Get(Field.Return) ?? (facts.IsRate ? point.Get(Field.Level) / 1200 : null) ?? end[Field.Return];
        }

        if (!double.IsNaN(close))
        {
            double gap = monthly.IsEmpty ? 0 : monthly[^1].Get(Field.RollGap) ?? 0;
            end[Field.Return] =
                end.Has(Field.Return) || past.CloseMonth != month - 1 ? end[Field.Return] : PriceReturn(close, past.Close, gap);
            (past.Close, past.CloseMonth) = (close, month);
        }

        if (isJoining)
        {
            // The two files may be on different scales, so next month's return runs from the monthly file's own price.
            double monthlyClose = double.NaN;
            Gather(monthly, [], ref end, ref monthlyClose, givesReturns: true);
            past.Close = monthlyClose;
        }

        if (rates is not null)
        {
            Convert(ref end, from, to);
            end[Field.MarketValue] *= rates.On(to);
        }

        if (hasDelistings)
        {
            AddDelisting(output, daily, monthly, hasMonthlyFile);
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

    private static Point? FindDelisting(Span<Point> points)
    {
        foreach (ref var point in points)
        {
            if (point.Has(Field.DelistingCode) ? point[Field.DelistingCode] > StillListed : point.Has(Field.DelistingReturn))
            {
                return point;
            }
        }

        return null;
    }

    private static Field[] EndFields(SourceData data, Frequency frequency) =>
        [.. MonthEndFields.Intersect(data.Sheets.Where(sheet => sheet.Frequency == frequency).SelectMany(sheet => sheet.Fields))];

    private static void Gather(Span<Point> points, Field[] endFields, ref Point end, ref double close, bool givesReturns)
    {
        foreach (ref var point in points)
        {
            foreach (var field in endFields)
            {
                end[field] = point.Has(field) ? point[field] : end[field];
            }

            close = givesReturns && point.Has(Field.AdjustedPrice) ? point[Field.AdjustedPrice] : close;
        }
    }

    /// <returns>The compounded month where the source gives returns or roll gaps; NaN where its prices give the month.</returns>
    private double AddDays(SourceMonth output, Span<Point> days, ref Past past, bool isRate)
    {
        var (growth, any, compounds, oldest) = (1.0, false, false, (output.Month - 1).FirstDay);
        foreach (ref var day in days)
        {
            day[Field.Return] = isRate ? day[Field.Level] / (100 * TradingDays) : day[Field.Return];
            compounds |= day.Has(Field.Return) || day.Has(Field.RollGap);
            past.Gap += day.Get(Field.RollGap) ?? 0;
            if (day.Has(Field.AdjustedPrice))
            {
                day[Field.Return] =
                    day.Has(Field.Return) || past.Date < oldest || past.Price == 0
                        ? day[Field.Return]
                        : PriceReturn(day[Field.AdjustedPrice], past.Price, past.Gap);
                (past.Price, past.Gap) = (day[Field.AdjustedPrice], 0);
            }

            (growth, any) = day.Has(Field.Return) ? (growth * (1 + day[Field.Return]), true) : (growth, any);
            bool isValued = day.Has(Field.Return) || day.Has(Field.AdjustedPrice);
            if (isValued || day.Has(Field.Price) || day.Has(Field.Level))
            {
                output.Daily.Add(day);
                Convert(ref CollectionsMarshal.AsSpan(output.Daily)[^1], past.Date < oldest ? day.Date.AddDays(-1) : past.Date, day.Date);
            }

            if (isValued && past.Date != default && day.Date.DayNumber - past.Date.DayNumber > LongestHoliday)
            {
                Pauses.Add(day.Asset, day.Date);
            }

            past.Date = isValued ? day.Date : past.Date;
        }

        return compounds && any ? growth - 1 : double.NaN;
    }

    private void Convert(ref Point point, DateOnly from, DateOnly to)
    {
        if (rates is not null && point.Has(Field.Return))
        {
            point.LocalReturn = point[Field.Return];
            point[Field.Return] = ((1 + point.LocalReturn) * (1 + rates.Return(from, to))) - 1;
            Unconverted += point.Has(Field.Return) ? 0 : 1;
        }
    }

    /// <summary>A delisting in one file serves the other frequency too, unless the daily files have their own.</summary>
    private void AddDelisting(SourceMonth output, Span<Point> daily, Span<Point> monthly, bool hasMonthlyFile)
    {
        void Add(Point point, Frequency frequency, DateOnly from, DateOnly date)
        {
            double currency = rates?.Return(from, date) ?? 0;
            if (double.IsNaN(currency))
            {
                Unconverted++;
                return;
            }

            output.Delistings.Add(
                new(point.Asset, date, frequency, point.Get(Field.DelistingReturn), (int?)point.Get(Field.DelistingCode), currency)
            );
        }

        var byDay = FindDelisting(daily);
        if ((FindDelisting(monthly) ?? byDay) is not { } found)
        {
            return;
        }

        Add(found, Frequency.Monthly, output.DayBefore, output.LastDay);
        if (byDay is not null || (pasts[found.Asset].Date != default && !(hasMonthlyFile && dailyHasDelistings)))
        {
            // A row of monthly returns is dated by its month, so the loss goes on the last day that the asset traded.
            var date = byDay?.Date
                ?? (
                    !hasMonthlyFile ? found.Date
                    : daily.IsEmpty ? output.Month.LastWeekday
                    : daily[^1].Date
                );
            Add(byDay ?? found, Frequency.Daily, date.AddDays(-1), date);
        }
    }

    /// <summary>An asset's last daily price and date, any roll gap since, and its last month-end price.</summary>
    private struct Past
    {
        public double Price,
            Gap,
            Close;
        public DateOnly Date;
        public YearMonth CloseMonth;
        public bool HadMonthlyRow;
    }
}
