using System.Collections.Concurrent;

namespace Momentum.Stages.Strategies;

/// <summary>A planned strategy, and the way to its stored results. Series hold every computed month, reported or not.</summary>
internal sealed class StrategyResults
{
    private readonly TableCache cache;
    private readonly ConcurrentDictionary<string, Lazy<object>> loaded = [];

    public StrategyResults(TableCache cache, Strategy definition, StrategyResults? scaled = null) =>
        (this.cache, Definition, Root) = (cache, definition, scaled?.Root ?? this);

    public Strategy Definition { get; }

    public string Name => Definition.Name;

    public MonthlyTask Task { get; set; } = null!;

    /// <summary>The unscaled strategy beneath this one; itself if it is not scaled.</summary>
    public StrategyResults Root { get; }

    /// <summary>The root's cohorts; null for a supplied series.</summary>
    public Portfolio? Portfolio { get; init; }

    /// <summary>The root's signal before any filter.</summary>
    public ISignal? RawSignal { get; init; }

    /// <summary>The root's filter, and the search behind it.</summary>
    public (WorkTask Filter, WorkTask Search)? Filter { get; init; }

    /// <summary>The recipe of the sort or series at the very bottom, then each overlay in turn.</summary>
    public required IReadOnlyList<Recipe> Recipes { get; init; }

    public required bool HasDaily { get; init; }

    public required bool HasLegs { get; init; }

    public string? LookAhead { get; init; }

    public IEnumerable<Input> Inputs =>
        field ??= [
            .. new[] { Task, Root.Task }.Distinct().SelectMany(task => task.Writes.Where(table => table.IsMonthly).Select(task.Output)),
        ];

    public Series Returns => Column("ret");

    /// <summary>A column of <c>portfolios.returns</c>.</summary>
    public Series Column(string name) => Load(Tables.StrategyReturns, Task, "month", "true")[name];

    /// <summary>A column of <c>overlays.weights</c>.</summary>
    public Series Weights(string name) => Load(Tables.OverlayWeights, Task, "month", "true")[name];

    public Series Group(int group) => Load(Tables.GroupReturns, Root.Task, "month", $"group_number = {group}")["ret"];

    /// <summary>Null in a month in which the strategy does not exist.</summary>
    public Exposure? ExposureIn(YearMonth month) =>
        Root == this ? Exposure.Full
        : Weights("winners")[month] is { } winners ? new Exposure(winners, Weights("losers")[month]!.Value)
        : null;

    /// <summary>The absolute change of target weights over both legs, without drift: Suh (2017), Table 5.</summary>
    public Series TradeVolume => Once("trade volume", () =>
        {
            // Weights that are left to drift are the targets.
            if (Portfolio!.Holding.Drift)
            {
                return Column("turnover").Select((_, turnover) => 2 * turnover);
            }

            return Returns.Select((date, _) =>
            {
                var month = YearMonth.Of(date);
                var before = ExposureIn(month - 1) is null ? null : Portfolio.In(month - 1);
                return Portfolio.In(month)?.TradeVolumeSince(before, ExposureIn(month - 1) ?? default, ExposureIn(month)!.Value, Portfolio.Market.Assets.Count);
            });
        });

    /// <summary>The weighted mean of the log returns of a leg's members. A month with a total loss has none.</summary>
    public Series MembersLogReturns(bool isLong) => Once($"members' logs {isLong}", () =>
        Returns.Select((date, _) =>
        {
            var month = YearMonth.Of(date);
            var held = Portfolio!.In(month)!;
            return (isLong ? held.Long : held.Short).MeanLogReturn(Portfolio.Market.Returns, month);
        })
    );

    /// <summary>A column of the daily returns. Cash earns nothing by day.</summary>
    public Series Daily(string name) =>
        Root == this ? Load(Tables.DailyStrategyReturns, Task, "date", "true")[name] : Once($"daily {name}", () => Root.Daily("ret")
                    .Select(
                        (date, ret) =>
                            ExposureIn(YearMonth.Of(date)) is not { } exposure ? null
                            : !HasLegs ? exposure.Winners * ret
                            : exposure.Sides(Root.Daily("long_ret")[date]!.Value, Root.Daily("short_ret")[date]!.Value, 0)
                                is var (bought, sold)
                            && name == "ret"
                                ? bought - sold
                            : name == "long_ret" ? bought
                            : sold
                    ));

    /// <summary>Every numeric column of the task's rows, in one query.</summary>
    private Dictionary<string, Series> Load(Table table, WorkTask task, string date, string condition) => Once($"{table} {condition}", () =>
        {
            string[] names = [.. table.Columns.Skip(1).Where(column => column.Type != ColumnType.Date).Select(column => column.Name)];
            var points = Array.ConvertAll(names, _ => new List<(DateOnly, double?)>());
            var select = Sql.Raw(string.Join(", ", names.Select(name => $"{name}::double")));
            cache.Database.Read(
                $"select {Sql.Raw(date)}, {select} from {table} where task = {task.Id} and {Sql.Raw(condition)} order by 1",
                rows =>
                {
                    while (rows.Next())
                    {
                        for (int column = 0; column < names.Length; column++)
                        {
                            points[column].Add((rows.Date(0), rows.OptionalDouble(column + 1)));
                        }
                    }
                }
            );
            return names.Zip(points.Select(Series.Of)).ToDictionary();
        });

    private T Once<T>(string key, Func<T> load)
        where T : class => (T)loaded.GetOrAdd(key, _ => new Lazy<object>(load)).Value;
}
