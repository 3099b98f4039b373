using static Momentum.Stages.Overlays.ThresholdSearchTask;

namespace Momentum.Stages.Overlays;

/// <summary>
/// Chooses each month the threshold whose completed cohorts score best, and keeps the signal of the assets that pass
/// it: Suh (2017), section 2.2. What it keeps is sorted and held like any other signal.
/// </summary>
internal sealed class FilterTask(ThresholdSearchTask search, SignalRatioFilter settings, int holding)
    : SignalTask(
        StageName.Overlays,
        "filter",
        $"({search.Label}) by {settings.Criterion.Word()}, at least {settings.MinAssets}",
        search.Ranking.Market
    )
{
    private const int FewestCohorts = 12;

    public override IEnumerable<Input> Reads => [.. search.Writes.Select(search.Output), .. search.Ranking.Inputs];

    public override IEnumerable<Table> Writes => [Tables.Signals, Tables.Thresholds];

    protected override string Recipe => $"{settings}";

    public override void Require(MonthRange months)
    {
        base.Require(months);
        search.Require(months);
    }

    public override void Build(TaskContext context)
    {
        var (counts, spreads) = (Load("threshold_counts", "assets"), Load("threshold_spreads", "spread"));
        var (records, completed, stale) = (new SpreadRecord[Thresholds], 0, Stale(context, Market.Returns.Months));
        foreach (var month in new MonthRange(Market.Returns.Months.From, stale.Through).Months)
        {
            if (
                Highest(counts, month - holding) is { } cap
                && spreads.TryGetValue(month, out double[]? earned)
                && !earned.Take(cap + 1).Any(double.IsNaN)
            )
            {
                completed++;
                for (int step = 0; step < Thresholds; step++)
                {
                    records[step].Add(earned[Math.Min(step, cap)]);
                }
            }

            if (
                stale.Contains(month)
                && Highest(counts, month) is { } highest
                && (completed >= FewestCohorts || settings.Criterion == Criterion.Positive)
            )
            {
                // MaxBy keeps the first of equals, which is the lowest threshold.
                int best =
                    settings.Criterion == Criterion.Positive
                        ? -Lowest
                        : Enumerable.Range(0, Thresholds).MaxBy(step => records[step].Score(settings.Criterion));
                Keep(context, month, Math.Min(best, highest) + Lowest);
            }
        }
    }

    /// <summary>Why nothing was ever kept; null if something was.</summary>
    public string? WhyEmpty()
    {
        var counts = Load("threshold_counts", "assets");
        int most = (int)counts.Values.Select(month => month[0]).DefaultIfEmpty().Max(),
            months = counts.Keys.Count(month => Highest(counts, month) is not null);
        int window = search.Window.Fewest,
            signalled = Market.Returns.Months.Months.Count(month => search.Ranking.Signal.At(month).Count > 0);
        return most == 0
                ? $"a signal ratio needs {window} completed predictions of one asset, and the data allow at most {Math.Max(0, signalled - holding)}. Shorten window, or give a longer sample."
            : most < settings.MinAssets
                ? $"at most {Words.Count(most, "asset")} have a signal ratio in any month, and min_assets needs {settings.MinAssets}. Lower min_assets."
            : months - holding <= FewestCohorts && settings.Criterion != Criterion.Positive
                ? $"choosing a threshold needs {FewestCohorts} completed cohorts and a month to hold, and the data allow {Math.Max(0, months - holding - 1)}. Shorten window, or give a longer sample."
            : null;
    }

    /// <summary>The highest threshold that leaves enough assets; those above it fall to it.</summary>
    private int? Highest(Dictionary<YearMonth, double[]> counts, YearMonth month) =>
        counts.TryGetValue(month, out double[]? passing)
        && Array.FindLastIndex(passing, count => count >= settings.MinAssets) is >= 0 and var step
            ? step
            : null;

    private Dictionary<YearMonth, double[]> Load(string table, string column)
    {
        var months = new Dictionary<YearMonth, double[]>();
        Market.Cache.Database.Read(
            $"select month, twentieths, {Sql.Identifier(column)}::double from overlays.{Sql.Identifier(table)} where task = {search.Id}",
            rows =>
            {
                var cursor = default(MonthCursor);
                while (rows.Next())
                {
                    var month = cursor.Of(rows.Date(0));
                    (months.GetValueOrDefault(month) ?? (months[month] = [.. Enumerable.Repeat(double.NaN, Thresholds)]))[
                        rows.Integer(1) - Lowest
                    ] = rows.Double(2);
                }
            }
        );
        return months;
    }

    private void Keep(TaskContext context, YearMonth month, int threshold)
    {
        var (ranked, levels) = (search.Ranking.At(month), search.Levels(month));
        var kept = ranked.Where(i => levels.Find(ranked.Assets[i]) >= threshold);
        if (settings.Criterion == Criterion.Uninformative)
        {
            // As many assets, taken at equal steps through the names: Suh's footnote 15.
            long count = kept.Count;
            kept = ranked.Where(i => (i + 1) * count / ranked.Count > i * count / ranked.Count);
        }

        Write(context, month, kept);
        context.Writer(Tables.Thresholds).Row(month.LastDay).Add(threshold / 20.0).Add(kept.Count).Add(ranked.Count);
    }
}
