namespace Momentum.Stages.Screening;

/// <summary>
/// Applies error screens and delisting returns. It stores only what it removes and replaces; the cleaned returns are
/// the views <c>screening.monthly_returns</c> and <c>screening.daily_returns</c>.
/// </summary>
internal sealed class CleaningTask(Universe universe, Cleaning cleaning, IReadOnlyList<(DataSource Source, SuspectsTask Suspects)> sources)
    : WorkTask(StageName.Screening, $"returns of {universe.Name}")
{
    private static readonly Table[] RawTables = [Tables.Securities, Tables.RawMonthlyReturns, Tables.RawDailyReturns, Tables.RawDelistings];

    public override string Settings => $"{cleaning}";

    public override IEnumerable<Input> Reads =>
        sources.SelectMany(each => RawTables.Select(each.Source.Output).Prepend(each.Suspects.Output(Tables.Suspects)));

    public override IEnumerable<Table> Writes => [Tables.CleanedSources, Tables.DroppedAssets, Tables.Removals, Tables.Delistings];

    private Sql Sources => Sql.AnyOf(sources.Select(each => each.Source.Id));

    private Sql Suspects => Sql.AnyOf(sources.Select(each => each.Suspects.Id));

    private string[] Screens => [.. cleaning.Screens.Select(screen => screen.Word())];

    public override void Build(TaskContext context)
    {
        RefuseSharedNames(context);
        foreach (var (source, _) in sources)
        {
            context.Writer(Tables.CleanedSources).Row().Add(source.Id);
        }

        var parameters = new Dictionary<string, object?>
        {
            ["sources"] = Sources,
            ["suspects"] = Suspects,
            ["screens"] = Screens,
            ["countries"] = cleaning.Countries,
            ["excluded_countries"] = cleaning.ExcludedCountries,
            ["delisting_return"] = cleaning.DelistingReturn,
        };
        context.WriteQuery(Tables.DroppedAssets, parameters);
        context.WriteQuery(Tables.Removals, parameters);
        context.WriteQuery(Tables.Delistings, parameters);
        WarnOfSuspects(context);
        WarnOfAssumedDelistings(context);
    }

    private void RefuseSharedNames(TaskContext context)
    {
        if (sources.Count == 1)
        {
            return;
        }

        var shared = context.Session.List(
            $"""
            select asset from ingest.securities join ingest.assets using (task, asset_id)
            where task in {Sources} group by all having count(*) > 1 order by all limit 1
            """,
            row => row.Text(0)
        );
        if (shared is [var asset])
        {
            throw new InputException(
                universe.Place,
                $"\"{asset}\" is in two sources of the universe {universe.Name}. If they are one asset, list both files in the path of "
                    + "one [[assets]] entry; if not, choose one with the universe's sources."
            );
        }
    }

    private void WarnOfAssumedDelistings(TaskContext context)
    {
        Sql query = $"select count(*) from screening.delistings where task = {Id} and is_assumed and frequency = 'monthly'";
        long assumed = context.Session.List(query, row => row.Bigint(0)).Single();
        if (assumed > 0)
        {
            string where = universe.Name == Universe.Default ? "" : $" in {universe.Name}";
            context.Warn(
                WarningKind.AssumedDelistings,
                $"{Words.Count(assumed, "delisting")} for poor performance{where} had no return and took "
                    + $"{cleaning.DelistingReturn:0.#%}; set delisting_return to change that."
            );
        }
    }

    /// <summary>No screen is on by default, so the run says what those that are off would have caught.</summary>
    private void WarnOfSuspects(TaskContext context)
    {
        var assets = UnscreenedSuspects(context);
        if (assets.Count == 0)
        {
            return;
        }

        var allScreens = Enum.GetValues<Screen>().Select(screen => screen.Word());
        var screens = allScreens.Where(rule => Screens.Contains(rule) || assets.Exists(asset => asset.Rules.Contains(rule)));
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
            with long_stale as (
                select asset_id from screening.suspects
                where task in {Suspects} and rule = 'stale' and frequency = 'monthly'
                group by all having count(*) > 2
            ),

            unscreened as (
                select *, abs(ln(greatest(1 + ret, 0.001))) as size
                from screening.suspects
                anti join (from screening.removals where task = {Id}) using (asset_id, frequency, date)
                anti join (from screening.dropped_assets where task = {Id}) using (asset_id)
                where task in {Suspects} and rule <> 'bad-prices' and (rule <> 'stale' or asset_id in (from long_stale))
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
