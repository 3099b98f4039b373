using Momentum.Warehouse;

namespace Momentum.Stages.Factors.Queries;

/// <summary>Runs a signal's query in a sandbox, checks its answer, and stores it.</summary>
internal sealed class SqlSignalTask(SignalQuery query, QueryViews views, Market market)
    : SignalTask(StageName.Factors, "signal", Labels.Of(query.Name, market.Name), market)
{
    private const long LeastMemory = 128L << 20;

    /// <summary>An answer up to this size is computed a second time, to catch chance that the query's words did not show.</summary>
    private const int MostRowsRepeated = 250_000;

    /// <summary>Each sandbox may use half as much memory as the database does.</summary>
    private static readonly SemaphoreSlim Sandboxes = new(2);

    /// <summary>A query may read any month, so a new one can change every value.</summary>
    public override bool IsIncremental => false;

    public override IEnumerable<Input> Reads => views.Inputs;

    protected override string Recipe => query.Text;

    public override void Build(TaskContext context)
    {
        var cancellation = context.Parallel.CancellationToken;
        Sandboxes.Wait(cancellation);
        try
        {
            using var sandbox = new Sandbox(Math.Max(LeastMemory, (context.Database.Limits?.MemoryBytes ?? 0) / 2));
            using var source = context.Database.Connect();
            using var stopsCopying = source.StopOn(cancellation);
            using var stopsQuery = sandbox.Session.StopOn(cancellation);
            views.Create(sandbox, source);
            sandbox.Seal();
            Run(context, sandbox.Session);
        }
        catch (WarehouseException) when (cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException(cancellation);
        }
        finally
        {
            Sandboxes.Release();
        }

        WarnOfUndatedColumns(context);
    }

    private void Run(TaskContext context, Session sandbox)
    {
        var cancellation = context.Parallel.CancellationToken;
        var digest = Store(context, Ask(sandbox, isFirst: true, cancellation));
        if (query.IsOwn && digest.Rows <= MostRowsRepeated && Store(null, Ask(sandbox, isFirst: false, cancellation)) != digest)
        {
            throw query.Error("gave different answers twice. Remove whatever in it depends on chance or the clock.");
        }
    }

    private RowReader Ask(Session sandbox, bool isFirst, CancellationToken cancellation)
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();
            if (isFirst)
            {
                QueryCheck.Define(query, sandbox);
            }

            return sandbox.Stream($"select month::date, asset::varchar, value::double from signal where value is not null order by 1");
        }
        catch (WarehouseException error) when (!cancellation.IsCancellationRequested)
        {
            throw QueryCheck.Failure(query, views, error);
        }
    }

    /// <summary>Reads an answer month by month, and with a context, stores the months that are needed.</summary>
    private (long Rows, ulong Hash) Store(TaskContext? context, RowReader answer)
    {
        using var rows = answer;
        long count = 0;
        long notFinite = 0;
        int tiedMonths = 0;
        ulong hash = 0;
        foreach (var (month, all, hasFalseTies) in new QueryAnswer(query, Market.Assets, rows).Months())
        {
            count += all.Count;
            hash = Hash.Mix(hash, Hash.Of(all.Values));
            if (context is not null && Needed.Contains(month) && month <= Market.Returns.Months.Through)
            {
                var finite = all.Where(i => double.IsFinite(all.Values[i]));
                notFinite += all.Count - finite.Count;
                tiedMonths += hasFalseTies ? 1 : 0;
                Write(context, month, finite);
            }
        }

        if (notFinite > 0)
        {
            context!.Warn(
                WarningKind.Signals,
                $"The signal {Label} is infinite or not a number in {Words.Count(notFinite, "case")}, which are left out."
            );
        }

        if (tiedMonths > 0)
        {
            context!.Warn(
                WarningKind.Signals,
                $"The signal {Label} is so small that rounding to 12 decimals ties assets that differ, "
                    + $"in {Words.Count(tiedMonths, "month")}. Scale it up in a query, as in 1e9 * value."
            );
        }

        return (count, hash);
    }

    private void WarnOfUndatedColumns(TaskContext context)
    {
        bool IsUndated(QueryColumn column) => context.Database.List($"{column.Undated!()} limit 1", _ => 1).Count > 0;
        foreach (var column in views.PerhapsUndated.Where(IsUndated))
        {
            context.Warn(
                WarningKind.UndatedColumn,
                $"The column {column.Name} has no dates, so today's values stand for all months, "
                    + "though a trader may have known others then."
            );
        }
    }
}
