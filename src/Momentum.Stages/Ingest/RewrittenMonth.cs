using Momentum.Readers.Returns;
using System.Runtime.InteropServices;
using Momentum.Readers.Reading;

namespace Momentum.Stages.Ingest;

/// <summary>
/// Rewrites one month of every input, for the audit. Nothing that was decided before the month began may notice.
/// </summary>
/// <param name="Month">The month to rewrite.</param>
/// <param name="IsWild">Whether it becomes very volatile or very calm; a rule with a bound may notice only one.</param>
internal sealed record RewrittenMonth(YearMonth Month, bool IsWild)
{
    private static readonly Field[] Levels = [Field.Price, Field.AdjustedPrice, Field.MarketValue, Field.BookEquity];

    public void Apply(SourceMonth month, IReadOnlyList<AssetFacts> assets)
    {
        if (month.Month == Month)
        {
            Apply(month.Daily, assets, IsWild ? 0.15 : 0.0002);
            Apply(month.Monthly, assets, IsWild ? 0.6 : 0.001);
        }
    }

    private void Apply(List<Point> points, IReadOnlyList<AssetFacts> assets, double size)
    {
        foreach (ref var point in CollectionsMarshal.AsSpan(points))
        {
            double noise =
                (long)Hash.Mix(Names.Code(assets[point.Asset].Name), point.Date.DayNumber) / (double)long.MaxValue * (IsWild ? 1 : -1);
            point[Field.Return] = point.Has(Field.Return) ? size * noise : double.NaN;

            // A level above zero may be an exchange rate, and must stay above it.
            point[Field.Level] = point[Field.Level] > 0 ? point[Field.Level] * Math.Exp(2 * noise) : point[Field.Level] + (3 * noise);
            foreach (var field in Levels)
            {
                point[field] *= 1 + (0.9 * noise);
            }
        }
    }
}
