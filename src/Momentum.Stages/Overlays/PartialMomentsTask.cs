namespace Momentum.Stages.Overlays;

/// <summary>
/// Monthly sums of the index's squared daily log returns, up and down: Gao, Leung and Satchell (2017), equations 2 and 3.
/// </summary>
internal sealed class PartialMomentsTask(TableCache cache, StoredSeries index)
    : WorkTask(StageName.Overlays, $"partial moments of {index}")
{
    public override IEnumerable<Input> Reads => index.Inputs;

    public override IEnumerable<Table> Writes => [Tables.PartialMoments];

    public PartialMoments Result => field ??= new(Stored("upper"), Stored("lower"));

    public override void Build(TaskContext context)
    {
        var logs = index.Daily.Select((_, ret) => Math.Log(1 + ret));
        foreach (var month in logs.Points.GroupBy(day => YearMonth.Of(day.Date), day => day.Value))
        {
            double upper = month.Where(ret => ret >= 0).Sum(ret => ret * ret);
            double lower = month.Where(ret => ret < 0).Sum(ret => ret * ret);
            context.Writer(Tables.PartialMoments).Row(month.Key.LastDay).Add(upper).Add(lower);
        }
    }

    private StoredSeries Stored(string column) =>
        new(
            $"{column} moment of {index}",
            [Output(Tables.PartialMoments)],
            () =>
                Series.Load(cache.Database, $"select month, {Sql.Identifier(column)} from overlays.partial_moments where task = {Id}"),
            null
        );
}
