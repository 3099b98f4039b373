namespace Momentum.Stages.Portfolios;

/// <summary>Cohorts form every so many months, from the first that allows one, but not before a given month.</summary>
internal sealed record Schedule(int Every, YearMonth NotBefore)
{
    public static Schedule Monthly { get; } = new(1, YearMonth.Earliest);

    public override string ToString() =>
        (Every > 1 ? $", every {Every} months" : "") + (NotBefore > YearMonth.Earliest ? $" from {NotBefore}" : "");
}

/// <summary>Stores the breakpoints of each cohort, and its optimal weights where a strategy asks for them.</summary>
internal sealed class SortTask(string stage, Ranking ranking, Sort sort, Schedule schedule, Optimiser? optimiser)
    : MonthlyTask(stage, $"sort {ranking}, {sort}{schedule}{(optimiser is null ? "" : ", optimal")}")
{
    private readonly Sorter sorter = new(sort, ranking.Market);

    public Cohorts Cohorts => field ??= new(this, ranking, sort, optimiser is not null);

    public override IEnumerable<Input> Reads => [.. ranking.Inputs, .. optimiser?.Inputs ?? []];

    public override IEnumerable<Table> Writes => [Tables.Breakpoints, Tables.OptimalWeights, Tables.Unformed];

    protected override string Recipe => $"{sort}{schedule} in {string.Join(", ", ranking.Market.Countries)} {optimiser}";

    public override void Require(MonthRange months)
    {
        // The first cohort sets the rhythm of all later ones.
        months = schedule.Every > 1 ? months with { From = schedule.NotBefore } : months;
        base.Require(months);
        ranking.Signal.Require(months);
    }

    public override void Build(TaskContext context)
    {
        var available = ranking.Market.Returns.Months;
        var first =
            schedule.Every == 1
                ? available.From
                : Needed.Within(available).Months.FirstOrDefault(month => Form(month).Length > 0, YearMonth.Latest);
        bool IsDue(YearMonth month) => month < first || (month - first) % schedule.Every == 0;
        ForEach(
            context,
            Stale(context, available),
            month => IsDue(month) ? optimiser?.Weigh(Form(month), month) ?? Form(month) : [],
            (month, buckets) =>
            {
                Write(context, month.LastDay, buckets);
                Cohorts.Keep(month, buckets);
                if (buckets.Length == 0 && IsDue(month) && ranking.At(month).Count is > 0 and var ranked)
                {
                    context.Writer(Tables.Unformed).Row(month.LastDay).Add(ranked);
                }
            }
        );
    }

    private Bucket[] Form(YearMonth month) => sorter.Form(ranking.At(month), month);

    private void Write(TaskContext context, DateOnly month, Bucket[] buckets)
    {
        foreach (var halves in buckets.GroupBy(bucket => (bucket.Division, bucket.Group)))
        {
            var ((country, cuts, sizeBreak, share), group) = halves.Key;
            context
                .Writer(Tables.Breakpoints)
                .Row(month)
                .Add(country)
                .Add(group + 1)
                .Add(group == 0 ? double.NegativeInfinity : cuts[group - 1])
                .Add(group == cuts.Length ? double.PositiveInfinity : cuts[group])
                .Add(halves.Sum(bucket => bucket.Assets.Length))
                .Add(sizeBreak)
                .Add(share);
        }

        foreach (var (asset, weight) in buckets.SelectMany(bucket => bucket.Assets.Zip(bucket.Weights ?? [])))
        {
            context.Writer(Tables.OptimalWeights).Row(month).Add(ranking.Market.Assets.Keys[asset]).Add(weight);
        }
    }
}
