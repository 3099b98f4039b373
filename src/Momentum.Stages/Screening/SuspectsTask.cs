namespace Momentum.Stages.Screening;

internal sealed record Suspect(DateOnly Date, string Asset, string Frequency, string Rule);

/// <summary>
/// Finds the returns of a source that each error screen would catch. Several screens judge a return by later
/// ones, so all history is judged again on every change.
/// </summary>
/// <param name="source">The source to judge.</param>
/// <param name="frozen">Set only by the audit: the full run's verdicts, which stand in for a cut run's own.</param>
internal sealed class SuspectsTask(DataSource source, IReadOnlyList<Suspect>? frozen)
    : WorkTask(StageName.Screening, $"suspects in {source.Source.Name}")
{
    private static readonly Table[] Judged =
        [Tables.RawMonthlyReturns, Tables.RawDailyReturns, Tables.LocalReturns, Tables.MonthEnds, Tables.BadPrices];

    public override string Settings => $"prices {HasPrices}, daily {source.Contents.HasDaily}";

    public override IEnumerable<Input> Reads => Judged.Select(source.Output);

    public override IEnumerable<Table> Writes => [Tables.PriceErrors, Tables.Suspects, Tables.DataQuality];

    public string SourceName => source.Source.Name;

    /// <summary>What the screens would have found, where the audit froze their verdicts.</summary>
    public List<Suspect> Unfrozen { get; private set; } = [];

    /// <summary>Returns that a vendor worked out have no unadjusted splits or changes of unit.</summary>
    private bool HasPrices => source.Contents.Has(Field.AdjustedPrice);

    public static List<Suspect> Read(Database database, Sql suspects) =>
        database.List(
            $"""
            select date, asset, frequency, rule
            from ({suspects}) as suspects (month, date, asset_id, frequency, rule, ret) join ingest.assets using (asset_id)
            """,
            row => new Suspect(row.Date(0), row.Text(1), row.Text(2), row.Text(3))
        );

    public override void Build(TaskContext context)
    {
        Sql anyBadPrice = $"select 1 from ingest.bad_prices where task = {source.Id} limit 1";
        var parameters = new Dictionary<string, object?>
        {
            ["source"] = source.Id,
            ["suspects"] = Id,
            ["converted"] = source.Source.Conversion is not null,
            ["has_prices"] = HasPrices,
            ["has_daily"] = source.Contents.HasDaily,

            // This switch spares DuckDB from hashing every return for a join with nothing.
            ["has_bad_prices"] = context.Database.List(anyBadPrice, _ => 1).Count > 0,
        };
        context.WriteQuery(Tables.PriceErrors, parameters);
        if (frozen is null)
        {
            context.WriteQuery(Tables.Suspects, parameters);
            context.WriteQuery(Tables.DataQuality, parameters);
            return;
        }

        Unfrozen = Read(context.Database, Tables.Suspects.Query(parameters));
        var keys = context
            .Database.List($"select asset, asset_id from ingest.assets where task = {source.Id}", row => (row.Text(0), row.Integer(1)))
            .ToDictionary();
        var reached = frozen.Where(each => each.Date <= source.Contents.LastDate && keys.ContainsKey(each.Asset));
        foreach (var (date, asset, frequency, rule) in reached.OrderBy(each => each.Date))
        {
            context.Writer(Tables.Suspects).Row(YearMonth.Of(date).LastDay).Add(date).Add(keys[asset]).Add(frequency).Add(rule).Add(0.0);
        }
    }
}
