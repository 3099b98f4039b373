using Momentum.Numerics.Tails;

namespace Momentum.Stages.Factors;

/// <summary>A stored fit. It has no figures if the search failed.</summary>
internal sealed record StoredFit(int AssetKey, long Window, string Status, TailFit? Fit, double? Cvar);

/// <summary>
/// Fits ARMA(1,1)-GARCH(1,1) and a classical tempered stable law to each asset's window: Choi, Kim and Mitov (2015),
/// section 2.2. One fit serves every measure and tail, and a window that was fitted before is never fitted again.
/// </summary>
internal sealed class TailFitsTask : MonthlyTask
{
    private const string Columns =
        "month, asset_id, window_hash, status, garch_log_likelihood, cts_log_likelihood, mean, volatility, alpha, lambda_up, lambda_down, cvar_95";

    /// <summary>The most work that an interruption can cost.</summary>
    private static readonly TimeSpan SaveEvery = TimeSpan.FromSeconds(1);

    private readonly Market market;
    private readonly int formation;
    private readonly DailyWindows windows;
    private readonly MonthBlocks<MonthRows<StoredFit>> own,
        anyTask;
    private int fitted;

    public TailFitsTask(Market market, int formation)
        : base(StageName.Factors, Labels.Of($"tail fits over {formation} months", market.Name))
    {
        (this.market, this.formation, windows) = (market, formation, new DailyWindows(market, new RiskFree(null)));
        own = Stored(() => $"task = {Id}");
        anyTask = Stored(() => $"formation = {formation}");
    }

    public override IEnumerable<Input> Reads => windows.Inputs;

    public override IEnumerable<Table> Writes => [Tables.TailFits];

    /// <summary>How many windows this run had to fit.</summary>
    public int Fitted => fitted;

    protected override string Recipe => $"{formation}";

    public List<StoredFit> In(YearMonth month) => own[month].Rows;

    public override void Build(TaskContext context)
    {
        var (months, clock) = (Stale(context, market.Returns.Months), System.Diagnostics.Stopwatch.StartNew());
        using var fitters = new ThreadLocal<TailFitter>(() => new TailFitter());
        foreach (var month in months.Months)
        {
            var known = (context.IsForced ? [] : anyTask[month].Rows).DistinctBy(fit => fit.Window).ToDictionary(fit => fit.Window);
            var (days, assets) = (windows.Months(month, formation), market.Daily(month).Assets);
            var fits = new StoredFit?[assets.Length];
            Parallel.For(
                0,
                assets.Length,
                context.Parallel,
                () => DailyWindows.Buffer(days),
                (i, _, buffer) =>
                {
                    fits[i] = Fit(DailyWindows.Gather(days, assets[i], buffer), known, fitters.Value!);
                    return buffer;
                },
                _ => { }
            );

            foreach (var (asset, stored) in assets.Zip(fits).Where(each => each.Second is not null))
            {
                var fit = stored!.Fit;
                context
                    .Writer(Tables.TailFits)
                    .Row(month.LastDay)
                    .Add(market.Assets.Keys[asset])
                    .Add(formation)
                    .Add(stored.Window)
                    .Add(stored.Status)
                    .Add(fit?.GarchLogLikelihood)
                    .Add(fit?.CtsLogLikelihood)
                    .Add(fit?.Mean)
                    .Add(fit?.Volatility)
                    .Add(fit?.Alpha)
                    .Add(fit?.LambdaUp)
                    .Add(fit?.LambdaDown)
                    .Add(stored.Cvar);
            }

            context.ReportProgress((month - months.From + 1.0) / months.Count);
            if (clock.Elapsed > SaveEvery)
            {
                context.Save(month.LastDay);
                clock.Restart();
            }
        }

        context.Flush(Tables.TailFits);
        var failures = context.Session.List(
            $"select status, count(*) from factors.tail_fits where task = {Id} and status <> 'fitted' group by all order by all",
            row => $"{row.Bigint(1):N0} {row.Text(0)}"
        );
        if (failures.Count > 0)
        {
            context.Warn(
                WarningKind.FailedFits,
                $"{Labels.Of("Tail fits", market.Name)}: some windows could not be fitted ({string.Join(", ", failures)}) and fall back to the empirical measure; see tail_fits."
            );
        }
    }

    private MonthBlocks<MonthRows<StoredFit>> Stored(Func<Sql> which) =>
        new(
            market.Cache,
            () => 40 * market.TypicalCount,
            months => $"select {Sql.Raw(Columns)} from factors.tail_fits where {which()} and {months}",
            () =>
                new MonthRows<StoredFit>(row => new StoredFit(
                    row.Integer(1),
                    row.Bigint(2),
                    row.Text(3),
                    row.IsNull(4)
                        ? null
                        : new TailFit(
                            row.Text(3) == "fitted" ? TailFitStatus.Fitted : TailFitStatus.Degenerate,
                            row.Double(4),
                            row.Double(5),
                            row.Double(6),
                            row.Double(7),
                            row.Double(8),
                            row.Double(9),
                            row.Double(10)
                        ),
                    row.OptionalDouble(11)
                ))
        );

    private StoredFit? Fit(Span<double> returns, Dictionary<long, StoredFit> known, TailFitter fitter)
    {
        if (returns.IsEmpty)
        {
            return null;
        }

        // A rescaled price history changes returns in their last bits, which should not count as a new window.
        foreach (ref double ret in returns)
        {
            ret = (Math.Round(ret * 1e10) / 1e10) + 0.0;
        }

        long window = Hash.Of(returns) ^ typeof(TailFitter).Module.ModuleVersionId.GetHashCode();
        if (known.TryGetValue(window, out var seen))
        {
            return seen;
        }

        Interlocked.Increment(ref fitted);
        var fit = fitter.Fit(returns);
        return fit.Volatility > 0
            ? new StoredFit(
                0,
                window,
                fit.Status.Word(),
                fit,
                (fit.Volatility * new CtsLaw(fit.Alpha, fit.LambdaUp, fit.LambdaDown).ExpectedLoss(0.05)) - fit.Mean
            )
            : new StoredFit(0, window, fit.Status.Word(), null, null);
    }
}
