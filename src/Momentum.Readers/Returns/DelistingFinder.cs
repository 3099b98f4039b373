using Momentum.Readers.Layouts;
using Momentum.Readers.Reading;

namespace Momentum.Readers.Returns;

/// <summary>Finds an asset's delisting in a month. One in one file serves the other frequency too, unless that has its own.</summary>
internal sealed class DelistingFinder(SourceData data, ExchangeRates? rates)
{
    private const int StillListed = 100;

    private readonly bool dailyHasItsOwn = data.Sheets.Any(sheet =>
        sheet.Frequency == Frequency.Daily && (sheet.Layout.IncludesDelistings || sheet.Layout.Fields.Contains(Field.DelistingReturn))
    );

    public bool HasAny { get; } = data.Store.Fields.Any(each => each is Field.DelistingCode or Field.DelistingReturn);

    /// <summary>Delistings that were dropped for want of an exchange rate.</summary>
    public long Unconverted { get; private set; }

    /// <param name="output">Takes the results.</param>
    /// <param name="daily">The asset's points from daily sheets.</param>
    /// <param name="monthly">Those from monthly sheets.</param>
    /// <param name="hasMonthlyFile">Whether its monthly return comes from a monthly sheet.</param>
    /// <param name="hasDays">Whether it has had any daily return or price so far.</param>
    public void Add(SourceMonth output, Span<Point> daily, Span<Point> monthly, bool hasMonthlyFile, bool hasDays)
    {
        var byDay = Find(daily);
        if ((Find(monthly) ?? byDay) is not { } found)
        {
            return;
        }

        Add(output, found, Frequency.Monthly, output.DayBefore, output.LastDay);
        if (byDay is { } own)
        {
            AddDay(output, own, own.Date);
        }
        else if (hasDays && !hasMonthlyFile)
        {
            AddDay(output, found, found.Date);
        }
        else if (hasDays && !dailyHasItsOwn)
        {
            // A row of monthly returns is dated by its month, so the loss goes on the last day that the asset traded.
            AddDay(output, found, daily.IsEmpty ? output.Month.LastWeekday : daily[^1].Date);
        }
    }

    private static Point? Find(Span<Point> points)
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

    private void AddDay(SourceMonth output, Point point, DateOnly date) => Add(output, point, Frequency.Daily, date.AddDays(-1), date);

    private void Add(SourceMonth output, Point point, Frequency frequency, DateOnly from, DateOnly date)
    {
        double currency = rates?.Return(from, date) ?? 0;
        if (double.IsNaN(currency))
        {
            Unconverted++;
            return;
        }

        int? code = (int?)point.Get(Field.DelistingCode);
        output.Delistings.Add(new Delisting(point.Asset, date, frequency, point.Get(Field.DelistingReturn), code, currency));
    }
}
