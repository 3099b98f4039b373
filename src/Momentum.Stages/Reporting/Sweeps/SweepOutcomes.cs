namespace Momentum.Stages.Reporting.Sweeps;

/// <summary>What a variant, or the strategy that it varies, earned over its whole sample.</summary>
internal sealed record Outcome(double Mean, double? T, double? Sharpe, double? NetMean, string? LookAhead)
{
    /// <summary>The two-sided 5% point of the normal distribution.</summary>
    public const double CriticalT = 1.96;

    public bool IsSignificantlyPositive => T > CriticalT;

    public bool IsSignificantlyNegative => T < -CriticalT;

    public bool IsSignificant => IsSignificantlyPositive || IsSignificantlyNegative;
}

/// <param name="Index">Its place in the sweep, from zero. The first key varies slowest.</param>
/// <param name="Outcome">What it earned.</param>
internal sealed record VariantOutcome(int Index, Outcome Outcome);

/// <summary>The stored statistics of one sweep.</summary>
internal sealed class SweepOutcomes
{
    private SweepOutcomes(Sweep sweep, ReportInputs inputs, Database database)
    {
        Sweep = sweep;
        IsSynthetic = inputs.IsSynthetic;
        Variants = LoadVariants(sweep, inputs, database);
        Choices = Choice.AllOf(sweep);
        var own = Variants.FirstOrDefault(variant => sweep.Variants[variant.Index].IsOwn);
        Own = own?.Outcome ?? LoadStrategy(sweep.Strategy, inputs, database);
    }

    public Sweep Sweep { get; }

    public bool IsSynthetic { get; }

    /// <summary>Those that earned a return, in the sweep's order.</summary>
    public IReadOnlyList<VariantOutcome> Variants { get; }

    public IReadOnlyList<Choice> Choices { get; }

    /// <summary>The strategy as the study gives it, which need not be a variant. Null if it earned nothing.</summary>
    public Outcome? Own { get; }

    public IReadOnlyList<Outcome> All => field ??= [.. Variants.Select(variant => variant.Outcome)];

    public static List<SweepOutcomes> Load(ReportInputs inputs, Database database) =>
        [.. inputs.Study.Sweeps.Select(sweep => new SweepOutcomes(sweep, inputs, database))];

    private static List<VariantOutcome> LoadVariants(Sweep sweep, ReportInputs inputs, Database database) =>
        database.List(
            $"""
            select number, mean, t, sharpe, net_mean, look_ahead
            from portfolios.sweep_variants as variants join evaluation.sweep_statistics as statistics using (sweep, variant)
            where sweep = {sweep.Name} and mean is not null
                and variants.task in {inputs.Writers(Tables.SweepVariants)} and statistics.task in {inputs.Writers(Tables.SweepStatistics)}
            order by number
            """,
            ReadVariant
        );

    private static VariantOutcome ReadVariant(RowReader row)
    {
        var outcome = new Outcome(row.Double(1), row.OptionalDouble(2), row.OptionalDouble(3), row.OptionalDouble(4), row.OptionalText(5));
        return new VariantOutcome(row.Integer(0) - 1, outcome);
    }

    private static Outcome? LoadStrategy(string name, ReportInputs inputs, Database database)
    {
        var rows = database.List(
            $"""
            select statistic, value from evaluation.statistics
            where strategy = {name} and period = 'all' and task in {inputs.Writers(Tables.Statistics)}
            """,
            row => (row.Text(0), row.OptionalDouble(1))
        );
        var stored = rows.ToDictionary();
        if (stored.GetValueOrDefault("mean") is not { } mean)
        {
            return null;
        }

        string? lookAhead = inputs.Strategies.First(strategy => strategy.Name == name).LookAhead;
        return new Outcome(mean, stored["t"], stored["sharpe"], stored["net_mean"], lookAhead);
    }
}
