namespace Momentum.Stages.Screening;

/// <summary>No screen is on by default, so the run says what those that are off would have caught.</summary>
internal sealed class UnscreenedSuspectsTask(WorkTask cleaning, string universe, string[] screensOn, IReadOnlyList<SuspectsTask> judges)
    : WorkTask(StageName.Screening, $"unscreened suspects of {universe}")
{
    public override string Settings => string.Join(", ", screensOn);

    public override IEnumerable<Input> Reads =>
        [.. judges.Select(task => task.Output(Tables.Suspects)), .. cleaning.Writes.Select(cleaning.Output)];

    private Sql JudgeTasks => Sql.AnyOf(judges.Select(task => task.Id));

    public override void Build(TaskContext context)
    {
        var assets = UnscreenedSuspects(context);
        if (assets.Count == 0)
        {
            return;
        }

        var allScreens = Enum.GetValues<Screen>().Select(screen => screen.Word());
        var screens = allScreens.Where(rule => screensOn.Contains(rule) || assets.Exists(asset => asset.Rules.Contains(rule)));
        string returns = Words.Count(assets.Sum(asset => asset.Returns), "suspect return");
        string worst = Words.List(assets.Take(5).Select(Example));
        context.Warn(
            WarningKind.SuspectReturns,
            $"{returns} in {Words.Count(assets.Count, "asset")} went unscreened, the worst in {worst}. "
                + "Some may be real, so see screening.data_quality. To remove them all, set "
                + $"screens = [{string.Join(", ", screens.Select(rule => $"\"{rule}\""))}] under [universe]."
        );
    }

    private static string Example(SuspectAsset asset) =>
        asset.Rules is ["stale"] ? $"{asset.Name} (stale)" : $"{asset.Name} ({asset.Worst:+#,0%;-#,0%} in {asset.Month})";

    /// <summary>Worst first, by how many times the price grew or shrank. Bad prices have had a warning of their own.</summary>
    private List<SuspectAsset> UnscreenedSuspects(TaskContext context) =>
        context.Session.List(
            $"""
            with undropped as (
                from screening.suspects
                anti join (from screening.dropped_assets where task = {cleaning.Id}) as dropped
                    on dropped.asset_id = suspects.asset_id and suspects.month between dropped.month and dropped.last_month
                where suspects.task in {JudgeTasks}
            ),

            long_stale as (
                select asset_id from undropped
                where rule = 'stale' and frequency = 'monthly'
                group by all having count(*) > 2
            ),

            unscreened as (
                select *, abs(ln(greatest(1 + ret, 0.001))) as size
                from undropped
                anti join (from screening.removals where task = {cleaning.Id}) using (asset_id, frequency, date)
                where rule <> 'bad-prices' and (rule <> 'stale' or asset_id in (from long_stale))
            )

            select
                asset, count(distinct (frequency, date)), string_agg(distinct rule, ' '),
                first(ret order by size desc, date, ret), first(month order by size desc, date, ret)
            from unscreened join ingest.assets using (asset_id)
            group by asset
            order by max(size) desc, asset
            """,
            row => new SuspectAsset(row.Text(0), row.Bigint(1), row.Text(2).Split(' '), row.Double(3), YearMonth.Of(row.Date(4)))
        );

    private sealed record SuspectAsset(string Name, long Returns, string[] Rules, double Worst, YearMonth Month);
}
