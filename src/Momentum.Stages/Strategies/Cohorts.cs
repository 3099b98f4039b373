namespace Momentum.Stages.Strategies;

/// <summary>The cohorts of a sort, as <c>portfolios.cohorts</c> stores them.</summary>
internal sealed class Cohorts
{
    private const string Columns = "month, group_number, country, control_group, leg, share, asset_ids, weights";

    private static readonly Dictionary<string, Side> Sides = Enum.GetValues<Side>().ToDictionary(side => side.Word());

    private readonly MonthBlocks<MonthRows<Bucket>> stored;

    public Cohorts(MonthlyTask task, CohortRule rule)
    {
        Task = task;
        Rule = rule;
        stored = new(Market.Cache, () => Market.TypicalCount, Select, () => new MonthRows<Bucket>(Read, bucket => bucket.Bytes));
    }

    public MonthlyTask Task { get; }

    public CohortRule Rule { get; }

    public Ranking Ranking => Rule.Ranking;

    public Sort Sort => Rule.Recipe.Sort;

    /// <summary>The longest that any strategy holds these cohorts, so that their returns are computed once for all.</summary>
    public int LongestHolding { get; set; }

    public IEnumerable<Input> Inputs => [.. Task.Writes.Select(Task.Output), .. Ranking.Inputs];

    private Market Market => Ranking.Market;

    public Cohort this[YearMonth formed] => Market.Cache.Cached(this, formed, () => Assemble(formed, stored[formed].Rows));

    /// <summary>Reads one month past the cache, which must not keep the later months that the sort is about to replace.</summary>
    public Cohort ReadAlone(YearMonth formed) => Assemble(formed, Market.Cache.Database.List(Select($"month = {formed.LastDay}"), Read));

    /// <summary>Stores a cohort and the ranked assets that it leaves out, and keeps it at hand for the strategies that hold it.</summary>
    public void Write(TaskContext context, YearMonth formed, Cohort cohort, int[] leftOut)
    {
        foreach (var bucket in cohort.Buckets)
        {
            Write(context, formed, bucket.Group + 1, bucket);
        }

        if (leftOut.Length > 0)
        {
            Write(context, formed, null, new Bucket(0, leftOut) { Share = 0 });
        }

        Market.Cache.Cached(this, formed, () => cohort);
    }

    private void Write(TaskContext context, YearMonth formed, int? groupNumber, Bucket bucket)
    {
        using var keys = new Scratch<int>(bucket.Assets.Length);
        Market.Assets.CopyKeys(bucket.Assets, keys.Span);
        context
            .Writer(Tables.Cohorts)
            .Row(formed.LastDay)
            .Add(groupNumber)
            .Add(bucket.Country)
            .Add(bucket.ControlGroup)
            .Add(bucket.Side == Side.None ? null : bucket.Side.Word())
            .Add(bucket.Share)
            .Add(bucket.Bounds?.Lower)
            .Add(bucket.Bounds?.Upper)
            .Add(bucket.SizeBreak)
            .AddList(keys.Span)
            .AddList(bucket.Weights);
    }

    private Sql Select(Sql months) =>
        $"select {Sql.Raw(Columns)} from portfolios.cohorts where task = {Task.Id} and group_number is not null and {months}";

    private Bucket Read(RowReader row) =>
        new(row.Integer(1) - 1, Array.ConvertAll(row.IntegerList(6), Market.Assets.Of))
        {
            Country = row.OptionalText(2),
            ControlGroup = row.OptionalInteger(3),
            Side = row.OptionalText(4) is { } leg ? Sides[leg] : Side.None,
            Share = row.Double(5),
            Weights = row.OptionalDoubleList(7),
        };

    private Cohort Assemble(YearMonth formed, List<Bucket> buckets) => new(formed, buckets, Sort.Groups, Rule.Recipe.IsAccount);
}
