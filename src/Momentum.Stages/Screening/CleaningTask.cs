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
        var assets = context.Session.List(
            $"""
            select asset, count(distinct (frequency, date)), max(ret), string_agg(distinct rule, ' ')
            from screening.suspects
            anti join (from screening.removals where task = {Id}) using (asset_id, frequency, date)
            anti join (from screening.dropped_assets where task = {Id}) using (asset_id)
            join ingest.assets using (asset_id)
            where suspects.task in {Suspects}
                and (rule <> 'stale' or asset_id in (
                    select asset_id from screening.suspects where task in {Suspects} and rule = 'stale' and frequency = 'monthly' group by all having count(*) > 2))
            group by all
            order by 3 desc, 1
            """,
            row => (Name: row.Text(0), Rows: row.Bigint(1), Worst: row.Double(2), Rules: row.Text(3).Split(' '))
        );
        if (assets.Count > 0)
        {
            var rules = Enum.GetValues<Screen>()
                .Select(screen => screen.Word())
                .Where(rule => assets.Any(asset => asset.Rules.Contains(rule)) || Screens.Contains(rule));
            var worst = assets
                .Take(5)
                .Select(asset => $"{asset.Name} ({(asset.Rules is ["stale"] ? "stale" : $"{asset.Worst:+#,0%;-#,0%}")})");
            context.Warn(
                WarningKind.SuspectReturns,
                $"{Words.Count(assets.Sum(asset => asset.Rows), "suspect return")} in {Words.Count(assets.Count, "asset")} went unscreened, the worst in {Words.List(worst)}. "
                    + $"See screening.data_quality, or set screens = [{string.Join(", ", rules.Select(rule => $"\"{rule}\""))}] under [universe]."
            );
        }
    }
}
