using Momentum.Readers.Files;
using Momentum.Readers.Reading;
using Momentum.Readers.Returns;

namespace Momentum.Stages.Ingest;

/// <summary>Reads a <c>[series]</c> entry.</summary>
internal sealed class SeriesTask(Source source, IReadOnlyList<FoundFile> files, IngestOptions options, string? riskFree)
    : SourceTask($"series {source.Name}", source, files, options)
{
    private SeriesChecks? checks;

    public override string Settings => $"{base.Settings} {riskFree}";

    public override IEnumerable<Table> Writes => [.. base.Writes, Tables.Series];

    protected override Action<SourceMonth> Begin(TaskContext context, SourceData data)
    {
        checks = new SeriesChecks(Source, data, riskFree);
        return month =>
        {
            checks.See(month);
            Write(context, data, month, month.Monthly, "monthly");
            Write(context, data, month, month.Daily, "daily");
        };
    }

    protected override void End(TaskContext context)
    {
        // The audit's rewritten month has returns of any size.
        if (!IsRewritten)
        {
            checks!.Finish(context.Warn);
        }
    }

    private static void Write(TaskContext context, SourceData data, SourceMonth month, List<Point> points, string frequency)
    {
        var writer = context.Writer(Tables.Series);
        foreach (var point in points)
        {
            double? level = point.Get(Field.Level) ?? point.Get(Field.AdjustedPrice);
            if (point.Has(Field.Return) || level is not null)
            {
                string name = data.Assets[point.Asset].Name;
                writer.Row(month.LastDay).Add(point.Date).Add(name).Add(frequency).Add(point.Get(Field.Return)).Add(level);
            }
        }
    }
}
