namespace Momentum.Stages.Strategies;

/// <summary>A planned sweep: the tasks that compute its variants.</summary>
internal sealed record SweepResults(Sweep Definition, IReadOnlyList<SweepTask> Tasks);

/// <summary>A variant, its place in its sweep, and what it knows that a trader could not.</summary>
internal sealed record PlannedVariant(Variant Variant, int Number, string? LookAhead);

/// <summary>One month of some variants. NaN stands where a variant has no figure.</summary>
internal sealed record SweepMonth(double[] Returns, double[] Turnovers, double[] NetReturns)
{
    public static SweepMonth Empty(int variants)
    {
        double[] Missing() => [.. Enumerable.Repeat(double.NaN, variants)];
        return new SweepMonth(Missing(), Missing(), Missing());
    }
}

/// <summary>Computes some of a sweep's variants, and stores a row of lists for each month.</summary>
internal abstract class SweepTask(string stage, Sweep sweep, string part, IReadOnlyList<PlannedVariant> variants)
    : MonthlyTask(stage, $"sweep {sweep.Name}: {part}")
{
    /// <summary>Separates the keys, and their values, since no key or value can hold it.</summary>
    private const char UnitSeparator = '\u001f';

    public IReadOnlyList<PlannedVariant> Variants => variants;

    public sealed override string Job => $"sweep {sweep.Name}";

    public sealed override IEnumerable<Table> Writes => [Tables.SweepVariants, Tables.SweepReturns];

    /// <summary>What its variants rank, for the audit.</summary>
    public virtual IEnumerable<Ranking> Rankings => [];

    /// <summary>The signals that give its variants' costs, for the audit.</summary>
    public virtual IEnumerable<ISignalValues> CostSignals => [];

    /// <summary>The variants that are computed as hidden strategies, for the audit.</summary>
    public virtual IReadOnlyList<StrategyResults> Strategies => [];

    protected sealed override string Recipe => field ??= $"{Words.Count(variants.Count, "variant")}, {Sources}, {HashOfVariants()}";

    /// <summary>What else shapes the result.</summary>
    protected virtual string Sources => "";

    public sealed override void Build(TaskContext context)
    {
        foreach (var (position, (variant, number, lookAhead)) in variants.Index())
        {
            context
                .Writer(Tables.SweepVariants)
                .Row()
                .Add(position + 1)
                .Add(sweep.Name)
                .Add(variant.Name)
                .Add(number)
                .Add(string.Join(UnitSeparator, sweep.Keys))
                .Add(string.Join(UnitSeparator, variant.Values))
                .Add(variant.IsOwn)
                .Add(lookAhead)
                .Add(variant.Toml);
        }

        Compute(context);
    }

    /// <summary>Every stored month, in order.</summary>
    public List<(YearMonth Month, SweepMonth Figures)> Load(Database database) =>
        database.List($"select month, rets, turnovers, net_rets from portfolios.sweep_returns where task = {Id} order by month", row =>
            (YearMonth.Of(row.Date(0)), new SweepMonth(row.OptionalDoubleList(1)!, row.OptionalDoubleList(2)!, row.OptionalDoubleList(3)!))
        );

    protected static void Write(TaskContext context, YearMonth month, SweepMonth figures)
    {
        if (!figures.Returns.All(double.IsNaN))
        {
            context
                .Writer(Tables.SweepReturns)
                .Row(month.LastDay)
                .AddList(figures.Returns)
                .AddList(figures.Turnovers)
                .AddList(figures.NetReturns);
        }
    }

    protected abstract void Compute(TaskContext context);

    private string HashOfVariants() => Hash.Of(string.Join('\n', variants.Select(each => $"{each} {sweep.Keys}")));
}
