using Momentum.Readers.Files;
using Momentum.Readers.Reading;
using Momentum.Readers.Returns;

namespace Momentum.Stages.Ingest;

/// <summary>Reads a <c>[series]</c> entry.</summary>
internal sealed class SeriesTask(Source source, IReadOnlyList<FoundFile> files, IngestOptions options)
    : SourceTask($"series {source.Name}", source, files, options)
{
    public override IEnumerable<Table> Writes => [.. base.Writes, Tables.Series];

    protected override Action<SourceMonth> Begin(TaskContext context, SourceData data) =>
        month =>
        {
            Write(context, data, month, month.Monthly, "monthly");
            Write(context, data, month, month.Daily, "daily");
        };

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
