namespace Momentum.Stages.Strategies;

/// <summary>The groups formed in one month. It has none if no cohort formed then.</summary>
internal sealed class Cohort(YearMonth formed, Bucket[] buckets, int groups) : ISized
{
    public bool Exists => buckets.Length > 0;

    public HeldGroup[] Groups { get; } =
    [.. Enumerable.Range(0, groups).Select(group => new HeldGroup(formed, [.. buckets.Where(bucket => bucket.Group == group)]))];

    public long Bytes => buckets.Sum(bucket => 100 + (4L * bucket.Assets.Length));
}

/// <summary>
/// The cohorts of a stored sort. Only breakpoints are stored, since the members follow from them and the signal; the
/// view <c>portfolios.members</c> works them out in the same way.
/// </summary>
internal sealed class Cohorts
{
    private readonly Sorter sorter;
    private readonly MonthBlocks<MonthRows<(string? Country, int Group, double Upper, double? SizeBreak, double Share)>> breakpoints;
    private readonly MonthBlocks<CrossSection>? optimal;

    public Cohorts(MonthlyTask task, Ranking ranking, Sort sort, bool isOptimal)
    {
        (Task, Ranking, Sort, sorter) = (task, ranking, sort, new Sorter(sort, ranking.Market));
        breakpoints = new(
            ranking.Market.Cache,
            () => sort.Groups,
            months =>
                $"select month, country, group_number, upper, size_break, share from portfolios.breakpoints where task = {task.Id} and {months}",
            () =>
                new MonthRows<(string?, int, double, double?, double)>(row =>
                    (row.OptionalText(1), row.Integer(2), row.Double(3), row.OptionalDouble(4), row.Double(5))
                )
        );
        optimal = isOptimal
            ? CrossSection.Stored(ranking.Market, months =>
                $"select month, asset_id, weight from portfolios.optimal_weights where task = {task.Id} and {months}"
            )
            : null;
    }

    public MonthlyTask Task { get; }

    public Ranking Ranking { get; }

    public Sort Sort { get; }

    /// <summary>The longest that any strategy holds these cohorts, so that their returns are computed once for all.</summary>
    public int LongestHolding { get; set; }

    public IEnumerable<Input> Inputs => [.. Task.Writes.Select(Task.Output), .. Ranking.Inputs];

    public Cohort this[YearMonth formed] => Ranking.Market.Cache.Cached(this, formed, () =>
        {
            var divisions = breakpoints[formed]
                .Rows.GroupBy(row => row.Country)
                .Select(rows => new Division(
                    rows.Key,
                    [.. rows.OrderBy(row => row.Group).SkipLast(1).Select(row => row.Upper)],
                    rows.First().SizeBreak,
                    rows.First().Share
                ))
                .ToList();
            var buckets = divisions.Count == 0 ? [] : sorter.Form(Ranking.At(formed), formed, divisions);
            return new Cohort(
                formed,
                optimal is null ? buckets : [.. buckets.Select(bucket => Weighted(bucket, optimal[formed]))],
                Sort.Groups
            );
        });

    /// <summary>Keeps a cohort that was just stored, so that it need not be dealt again.</summary>
    public void Keep(YearMonth formed, Bucket[] buckets) =>
        Ranking.Market.Cache.Cached(this, formed, () => new Cohort(formed, buckets, Sort.Groups));

    /// <summary>The groups between the two ends keep equal weights.</summary>
    private Bucket Weighted(Bucket bucket, CrossSection weights) =>
        bucket.Group == 0 || bucket.Group == Sort.Groups - 1 ? bucket with { Weights = [.. bucket.Assets.Select(weights.Find)] } : bucket;
}
