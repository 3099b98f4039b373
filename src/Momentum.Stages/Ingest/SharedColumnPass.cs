using Momentum.Readers.Columns;
using Momentum.Readers.Files;

namespace Momentum.Stages.Ingest;

/// <summary>The column tasks of one source. The first to be built reads the files for them all.</summary>
internal sealed class SharedColumnPass(SourceTask source, IReadOnlyList<FoundFile> files, IngestOptions options) : IDisposable
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, ColumnTask> tasks = [];
    private readonly Dictionary<OtherColumn, ColumnValues> waiting = [];

    public ColumnTask Task(string name)
    {
        if (tasks.TryGetValue(name, out var known))
        {
            return known;
        }

        var offered = source.Contents.OtherColumns;
        var column = Array.Find(offered, each => each.Name == name)
            ?? throw new UnavailableException(
                $"a column \"{name}\" in the source {source.Source.Name}. {Words.Suggest(name, offered.Select(each => each.Name))}"
            );
        tasks[name] = new ColumnTask(source, column, this, options.RewrittenMonth);
        return tasks[name];
    }

    /// <summary>Hands a column's values over to its task, which disposes of them.</summary>
    public ColumnValues Take(OtherColumn column, IReadOnlyList<string> assets, TaskContext context)
    {
        lock (gate)
        {
            if (!waiting.ContainsKey(column))
            {
                Read(assets, context);
            }

            waiting.Remove(column, out var values);
            return values!;
        }
    }

    public void Dispose()
    {
        foreach (var values in waiting.Values)
        {
            values.Dispose();
        }

        waiting.Clear();
    }

    private void Read(IReadOnlyList<string> assets, TaskContext context)
    {
        var rejected = context.Database.List(
            $"select file, line from ingest.rejects where task = {source.Id}",
            row => (row.Text(0), row.Bigint(1))
        );
        var columns = tasks.Values.Select(task => task.Column).Except(waiting.Keys).ToList();
        var reader = new ColumnReader(source.Source, source.Contents, options.Memory, options.Parallel);
        foreach (var values in reader.Read(files, columns, assets, rejected.ToHashSet()))
        {
            waiting[values.Column] = values;
        }
    }
}
