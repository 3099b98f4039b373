using Momentum.Readers.Formats;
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

    private readonly bool monthlyIsFlagged = data.Sheets.Any(sheet =>
        sheet is { Frequency: Frequency.Monthly, Layout.IncludesDelistings: true } && sheet.Layout.Fields.Contains(Field.DelistingCode)
    );

    /// <summary>CIZ's delistings whose return is missing, where no file says whether performance was the reason.</summary>
    public Occurrences Unexplained { get; } = new();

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
        var byDay = WithWholeReturn(Find(daily));
        var byMonth = Find(monthly);
        if ((byMonth ?? byDay) is not { } found)
        {
            return;
        }

        // CIZ's daily row may come in the month after the one that its monthly file flags.
        if (byMonth is not null || !(hasMonthlyFile && monthlyIsFlagged))
        {
            AddMonth(output, found);
        }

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

    /// <summary>A daily file has no part months: what looked like one is the delisting return itself.</summary>
    private static Point? WithWholeReturn(Point? found)
    {
        if (found is not { } point || !point.Has(Field.PartMonthReturn))
        {
            return found;
        }

        point[Field.DelistingReturn] = point[Field.PartMonthReturn];
        return point;
    }

    private void AddMonth(SourceMonth output, Point point)
    {
        Add(output, point, Frequency.Monthly, output.DayBefore, output.LastDay);
        if (point[Field.DelistingCode] == CizDelistingRule.MissingForUnknownReason)
        {
            Unexplained.Add(point.Asset, point.Date);
        }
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
