using Momentum.Readers.Reading;

namespace Momentum.Readers.Returns;

/// <summary>
/// Multiplies prices by the dividend factor that their file gives beside them. A row without one keeps the asset's last,
/// and an asset that never has one keeps its prices.
/// </summary>
internal sealed class DividendAdjuster(SourceData data, Frequency frequency)
{
    private readonly Past[] pasts = new Past[data.Assets.Count];

    public bool IsNeeded { get; } = data.Sheets.Any(sheet => sheet.Frequency == frequency && sheet.Fields.Contains(Field.DividendFactor));

    /// <param name="points">One asset's points of a month, in date order.</param>
    public void Adjust(Span<Point> points)
    {
        foreach (ref var point in points)
        {
            ref var past = ref pasts[point.Asset];
            if (point.Get(Field.DividendFactor) is { } factor)
            {
                // A factor that starts after the prices may hold years of dividends, so only its later growth is a return.
                past.Divisor ??= past.HasPrice ? factor : 1;
                past.Scale = factor / past.Divisor;
            }

            point[Field.AdjustedPrice] *= past.Scale ?? 1;
            past.HasPrice |= point.Has(Field.AdjustedPrice);
        }
    }

    private struct Past
    {
        /// <summary>What its prices are multiplied by from here on; null until it has a factor.</summary>
        public double? Scale;

        /// <summary>What puts its factors on the scale of the prices before them.</summary>
        public double? Divisor;
        public bool HasPrice;
    }
}
