using System.Diagnostics;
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
        "month, asset_id, window_hash, status, garch_log_likelihood, cts_log_likelihood, "
        + "mean, volatility, alpha, lambda_up, lambda_down, cvar_95";

    /// <summary>The most work that an interruption can cost.</summary>
    private static readonly TimeSpan SaveEvery = TimeSpan.FromSeconds(1);

    private readonly Market market;
    private readonly int formation;
    private readonly DailyWindows windows;
    private readonly MonthBlocks<MonthRows<StoredFit>> own;
    private readonly MonthBlocks<MonthRows<StoredFit>> anyTask;
    private int fitted;

    public TailFitsTask(Market market, int formation)
        : base(StageName.Factors, Labels.Of($"tail fits over {formation} months", market.Name))
    {
        this.market = market;
        this.formation = formation;
        windows = new DailyWindows(market, RiskFree.Zero);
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
        var months = Stale(context, market.Returns.Months);
        var clock = Stopwatch.StartNew();
        using var fitters = new ThreadLocal<TailFitter>(() => new TailFitter());
        foreach (var month in months.Months)
        {
            FitMonth(context, month, fitters);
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
                $"{Labels.Of("Tail fits", market.Name)}: some windows could not be fitted ({string.Join(", ", failures)}) "
                    + "and fall back to the empirical measure; see tail_fits."
            );
        }
    }

    private static StoredFit Read(RowReader row)
    {
        string status = row.Text(3);
        TailFit? fit = null;
        if (!row.IsNull(4))
        {
            var outcome = status == "fitted" ? TailFitStatus.Fitted : TailFitStatus.Degenerate;
            fit = new TailFit(
                outcome,
                row.Double(4),
                row.Double(5),
                row.Double(6),
                row.Double(7),
                row.Double(8),
                row.Double(9),
                row.Double(10)
            );
        }

        return new StoredFit(row.Integer(1), row.Bigint(2), status, fit, row.OptionalDouble(11));
    }

    private MonthBlocks<MonthRows<StoredFit>> Stored(Func<Sql> which) =>
        new(
            market.Cache,
            () => 40 * market.TypicalCount,
            months => $"select {Sql.Raw(Columns)} from factors.tail_fits where {which()} and {months}",
            () => new MonthRows<StoredFit>(Read, _ => 64)
        );

    private void FitMonth(TaskContext context, YearMonth month, ThreadLocal<TailFitter> fitters)
    {
        var earlier = context.IsForced ? [] : anyTask[month].Rows;
        var known = earlier.DistinctBy(fit => fit.Window).ToDictionary(fit => fit.Window);
        var days = windows.Months(month, formation);
        int[] assets = market.Daily(month).Assets;
        var fits = new StoredFit?[assets.Length];
        Parallel.For(0, assets.Length, context.Parallel, i =>
            fits[i] = Fit(DailyWindows.Gather(days, assets[i], DailyWindows.Buffer(days)), known, fitters.Value!)
        );
        for (int i = 0; i < assets.Length; i++)
        {
            if (fits[i] is { } stored)
            {
                Write(context, month, assets[i], stored);
            }
        }
    }

    private void Write(TaskContext context, YearMonth month, int asset, StoredFit stored)
    {
        var fit = stored.Fit;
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
        if (fit.Volatility > 0)
        {
            double cvar = (fit.Volatility * new CtsLaw(fit.Alpha, fit.LambdaUp, fit.LambdaDown).ExpectedLoss(0.05)) - fit.Mean;
            return new StoredFit(0, window, fit.Status.Word(), fit, cvar);
        }

        return new StoredFit(0, window, fit.Status.Word(), null, null);
    }
}
