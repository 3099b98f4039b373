using System.Collections.Concurrent;
using System.Collections.ObjectModel;

namespace Momentum.Stages.Strategies;

/// <summary>A planned strategy, and the way to its stored results. Series hold every computed month, reported or not.</summary>
internal sealed class StrategyResults
{
    private readonly TableCache cache;
    private readonly ConcurrentDictionary<string, Lazy<object>> loaded = [];

    public StrategyResults(TableCache cache, Strategy definition, StrategyResults? beneath = null)
    {
        this.cache = cache;
        Definition = definition;
        Root = beneath?.Root ?? this;
    }

    public Strategy Definition { get; }

    public string Name => Definition.Name;

    public MonthlyTask Task { get; set; } = null!;

    /// <summary>The unscaled strategy beneath this one; itself if it is not scaled.</summary>
    public StrategyResults Root { get; }

    /// <summary>The root's cohorts; null for a supplied series.</summary>
    public Portfolio? Portfolio { get; init; }

    /// <summary>The root's signal before any filter.</summary>
    public ISignalValues? RawSignal { get; init; }

    /// <summary>The root's filter, and the search behind it.</summary>
    public Filtering? Filter { get; init; }

    /// <summary>Null unless its cost names a signal.</summary>
    public AssetCosts? Costs { get; set; }

    /// <summary>Null for a preset's strategy, and where the study has nothing to compare it with.</summary>
    public Benchmark? Benchmark { get; set; }

    /// <summary>The factors that the study has for its universe and country, by name. Empty for a preset's strategy.</summary>
    public IReadOnlyDictionary<string, StoredSeries> Factors { get; set; } = ReadOnlyDictionary<string, StoredSeries>.Empty;

    /// <summary>The recipe of the sort or series at the very bottom, then each overlay in turn.</summary>
    public required IReadOnlyList<Recipe> Recipes { get; init; }

    public required bool HasDaily { get; init; }

    /// <summary>How many of its daily returns make a year.</summary>
    public required int DaysInYear { get; init; }

    public required bool HasLegs { get; init; }

    public string? LookAhead { get; init; }

    /// <summary>Whether it holds cash. Its long side then earns its total return, and its short side the risk-free one.</summary>
    public bool IsAccount => Portfolio?.Recipe.IsAccount == true;

    /// <summary>What it does, in words.</summary>
    public string Description => string.Join("; ", Recipes.Select(recipe => recipe.Describe()));

    /// <summary>The study's own SQL signals that it rests on. Nothing but the audit keeps those from looking ahead.</summary>
    public IEnumerable<string> OwnQueries
    {
        get
        {
            var signals = Portfolio?.Recipe.Sort.OtherSignals().Prepend(Portfolio.Recipe.Signal) ?? [];
            return signals.SelectMany(signal => signal.OwnQueries()).Concat(Costs?.OwnQueries ?? []).Distinct();
        }
    }

    public IEnumerable<Input> Inputs => field ??= [.. MonthlyOutputs(Task).Union(MonthlyOutputs(Root.Task))];

    /// <summary>A strategy that holds multiples of this one's legs. Its task is still to be set.</summary>
    public StrategyResults Scaled(Strategy definition, string? lookAhead) =>
        new(cache, definition, this)
        {
            Portfolio = Portfolio,
            RawSignal = RawSignal,
            Filter = Filter,
            Recipes = [.. Recipes, definition.Recipe],
            HasDaily = HasDaily,
            DaysInYear = DaysInYear,
            HasLegs = HasLegs,
            LookAhead = LookAheadReasons.Join(LookAhead, lookAhead),
        };

    public Series Returns => Column("ret");

    /// <summary>A column of <c>portfolios.returns</c>.</summary>
    public Series Column(string name) => Load(Tables.StrategyReturns, Task, "month", "true")[name];

    /// <summary>What its wealth grows by, given its <c>ret</c> or <c>net_ret</c>: for an account, that and the risk-free return.</summary>
    public Series WithInterest(Series returns, bool isDaily = false)
    {
        if (!IsAccount)
        {
            return returns;
        }

        var interest = isDaily ? Daily("short_ret") : Column("short_ret");
        return returns.Select((date, ret) => ret + interest[date]);
    }

    /// <summary>A column of <c>overlays.weights</c>.</summary>
    public Series Weights(string name) => Load(Tables.OverlayWeights, Task, "month", "true")[name];

    public Series Group(int group) => Load(Tables.GroupReturns, Root.Task, "month", $"group_number = {group}")["ret"];

    public Series Cell(int controlGroup, int group) =>
        Load(Tables.CellReturns, Root.Task, "month", $"control_group = {controlGroup} and group_number = {group}")["ret"];

    /// <summary>Null in a month in which the strategy does not exist.</summary>
    public Exposure? ExposureIn(YearMonth month)
    {
        if (Root == this)
        {
            return Exposure.Full;
        }

        return Weights("winners")[month] is { } winners ? new Exposure(winners, Weights("losers")[month]!.Value) : null;
    }

    /// <summary>What the two sides earn when the root's are held at these multiples.</summary>
    public (double Long, double Short) Sides(Exposure exposure, double rootLong, double rootShort, double cash)
    {
        if (IsAccount)
        {
            return (rootShort + (exposure.Winners * (rootLong - rootShort)), rootShort);
        }

        return exposure.Sides(rootLong, rootShort, cash);
    }

    /// <summary>The absolute change of target weights over both legs, without drift: Suh (2017), Table 5.</summary>
    public Series TradeVolume => Once("trade volume", ComputeTradeVolume);

    /// <summary>The weighted mean of the log returns of a leg's members. A month with a total loss has none.</summary>
    public Series MembersLogReturns(bool isLong) =>
        Once($"members' logs {isLong}", () => Returns.Select((date, _) => MeanLogReturn(YearMonth.Of(date), isLong)));

    /// <summary>A column of the daily returns. The cash of an overlay earns nothing by day.</summary>
    public Series Daily(string name)
    {
        if (Root == this)
        {
            return Load(Tables.DailyStrategyReturns, Task, "date", "true")[name];
        }

        return Once($"daily {name}", () => Root.Daily("ret").Select((date, ret) => ScaledDay(name, date, ret)));
    }

    private static IEnumerable<Input> MonthlyOutputs(WorkTask task) => task.Writes.Where(table => table.IsMonthly).Select(task.Output);

    private double MeanLogReturn(YearMonth month, bool isLong)
    {
        var held = Portfolio!.In(month)!;
        return (isLong ? held.Long : held.Short).MeanLogReturn(Portfolio.Market.Returns, month);
    }

    private Series ComputeTradeVolume()
    {
        // Weights that are left to drift are the targets.
        if (Portfolio!.Holding.Drift)
        {
            return Column("turnover").Select((_, turnover) => 2 * turnover);
        }

        return Returns.Select((date, _) => TradeVolumeIn(Portfolio, YearMonth.Of(date)));
    }

    private double? TradeVolumeIn(Portfolio portfolio, YearMonth month)
    {
        var earlier = ExposureIn(month - 1);
        var before = earlier is null ? null : portfolio.In(month - 1);
        return portfolio.In(month)?.TradeVolumeSince(before, earlier ?? default, ExposureIn(month)!.Value, portfolio.Market.Assets.Count);
    }

    private double? ScaledDay(string name, DateOnly date, double rootReturn)
    {
        if (ExposureIn(YearMonth.Of(date)) is not { } exposure)
        {
            return null;
        }

        if (!HasLegs)
        {
            return exposure.Winners * rootReturn;
        }

        var (bought, sold) = Sides(exposure, Root.Daily("long_ret")[date]!.Value, Root.Daily("short_ret")[date]!.Value, cash: 0);
        return name switch
        {
            "long_ret" => bought,
            "short_ret" => sold,
            _ => bought - sold,
        };
    }

    private Dictionary<string, Series> Load(Table table, WorkTask task, string date, string condition) =>
        Once($"{table} {condition}", () => ReadColumns(table, task, date, condition));

    /// <summary>Every numeric column of the task's rows, in one query.</summary>
    private Dictionary<string, Series> ReadColumns(Table table, WorkTask task, string date, string condition)
    {
        string[] names = [.. table.Columns.Skip(1).Where(column => column.Type != ColumnType.Date).Select(column => column.Name)];
        var points = Array.ConvertAll(names, _ => new List<(DateOnly, double?)>());
        var columns = Sql.Raw(string.Join(", ", names.Select(name => $"{name}::double")));
        Sql query = $"select {Sql.Raw(date)}, {columns} from {table} where task = {task.Id} and {Sql.Raw(condition)} order by 1";
        cache.Database.Read(query, rows =>
        {
            while (rows.Next())
            {
                for (int column = 0; column < names.Length; column++)
                {
                    points[column].Add((rows.Date(0), rows.OptionalDouble(column + 1)));
                }
            }
        });
        return names.Zip(points.Select(Series.Of)).ToDictionary();
    }

    private T Once<T>(string key, Func<T> load)
        where T : class => (T)loaded.GetOrAdd(key, _ => new Lazy<object>(load)).Value;
}
