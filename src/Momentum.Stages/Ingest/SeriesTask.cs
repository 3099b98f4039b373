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
            foreach (var (frequency, points) in ((string, List<Point>)[])[("monthly", month.Monthly), ("daily", month.Daily)])
            {
                foreach (var point in points)
                {
                    double? level = point.Get(Field.Level) ?? point.Get(Field.AdjustedPrice);
                    if (point.Has(Field.Return) || level is not null)
                    {
                        context
                            .Writer(Tables.Series)
                            .Row(month.LastDay)
                            .Add(point.Date)
                            .Add(data.Assets[point.Asset].Name)
                            .Add(frequency)
                            .Add(point.Get(Field.Return))
                            .Add(level);
                    }
                }
            }
        };
}
