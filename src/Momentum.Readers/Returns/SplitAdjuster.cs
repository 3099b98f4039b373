using Momentum.Readers.Reading;

namespace Momentum.Readers.Returns;

/// <summary>
/// Allows for splits that an asset's prices do not reflect, where its file says so: in a column of splits, or by a stated
/// change that differs from that of its prices. Later prices are scaled and earlier ones stay, so the past never changes.
/// </summary>
internal sealed class SplitAdjuster(SourceData data, Frequency frequency)
{
    /// <summary>A smaller split cannot be told from an ordinary move.</summary>
    private static readonly double ClearSplit = Math.Log(1.2);

    private readonly Past[] pasts = new Past[data.Assets.Count];

    public bool IsNeeded { get; } =
        data.Sheets.Any(sheet => sheet.Frequency == frequency && sheet.Fields.Any(each => each is Field.Split or Field.StatedReturn));

    public Occurrences Adjustments { get; } = new();

    /// <param name="points">One asset's points of a month, in date order.</param>
    public void Adjust(Span<Point> points)
    {
        foreach (ref var point in points)
        {
            ref var past = ref pasts[point.Asset];
            past.PendingSplit += Math.Log(point.Get(Field.Split) ?? 1);
            if (!point.Has(Field.AdjustedPrice))
            {
                continue;
            }

            double price = point[Field.AdjustedPrice];
            double factor = past.Price == 0 ? 1 : Factor(point, ref past);
            if (factor != 1)
            {
                past.Scale = (past.Scale ?? 1) * factor;
                Adjustments.Add(point.Asset, point.Date);
            }

            point[Field.AdjustedPrice] = price * (past.Scale ?? 1);
            past.Price = price;
            past.Date = point.Date;
            past.PendingSplit = 0;
        }
    }

    /// <summary>The split's ratio if the price moved nearer to its inverse than to nothing; otherwise it was applied already.</summary>
    private static double BySplit(double growth, ref Past past)
    {
        double move = Math.Log(growth);
        bool isInPrices = Math.Abs(move + past.PendingSplit) < Math.Abs(move);
        if (Math.Abs(past.PendingSplit) >= ClearSplit)
        {
            past.IsRaw = isInPrices;
        }

        return past.IsRaw ? Math.Exp(past.PendingSplit) : 1;
    }

    private double Factor(in Point point, ref Past past)
    {
        double growth = point[Field.AdjustedPrice] / past.Price;
        if (past.PendingSplit != 0)
        {
            return BySplit(growth, ref past);
        }

        return point.Has(Field.StatedReturn) ? ByStatedReturn(point, growth, ref past) : 1;
    }

    /// <summary>
    /// The stated change is believed only if it mostly agrees with the prices, and so is of the same period and unit. A small
    /// difference after a missing row is more likely that row's move than a dividend.
    /// </summary>
    private double ByStatedReturn(in Point point, double growth, ref Past past)
    {
        double factor = (1 + point[Field.StatedReturn]) / growth;
        double size = Math.Abs(Math.Log(factor));
        double rounding = 0.001 + (0.011 / Math.Min(past.Price, point[Field.AdjustedPrice]));
        if (size <= rounding)
        {
            past.Agreements += Math.Abs(growth - 1) > rounding ? 1 : 0;
            return 1;
        }

        bool isBelieved = past.Agreements >= Math.Max(3, 4 * past.Disagreements);
        if (isBelieved && (size >= ClearSplit || Follows(past.Date, point.Date)))
        {
            return factor;
        }

        past.Disagreements++;
        return 1;
    }

    private bool Follows(DateOnly before, DateOnly date)
    {
        if (frequency == Frequency.Monthly)
        {
            return YearMonth.Of(date) - YearMonth.Of(before) == 1;
        }

        int days = date.DayNumber - before.DayNumber;
        return days == 1 || (days == 3 && date.DayOfWeek == DayOfWeek.Monday && data.Contents.DaysInYear == YearLengths.FiveDays);
    }

    private struct Past
    {
        /// <summary>The last price as the file gave it, and its date.</summary>
        public double Price;
        public DateOnly Date;

        /// <summary>What its prices are multiplied by from here on; null until something is applied.</summary>
        public double? Scale;

        /// <summary>The logarithm of the splits since the last price.</summary>
        public double PendingSplit;

        /// <summary>Whether its last clear split showed in its prices.</summary>
        public bool IsRaw;
        public int Agreements;
        public int Disagreements;
    }
}
