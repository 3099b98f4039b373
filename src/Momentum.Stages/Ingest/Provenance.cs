using Momentum.Readers.Reading;
using Momentum.Readers.Returns;

namespace Momentum.Stages.Ingest;

/// <summary>
/// Records which file gave what. It is kept apart from the observations, so that a renamed or reordered file does
/// not make every row look new.
/// </summary>
internal sealed class Provenance(TaskContext context, SourceTask task, SourceData data)
{
    private readonly Dictionary<(DateOnly Month, string File), long> before = context
        .Database.List($"select month, file, digest from ingest.file_months where task = {task.Id}", row =>
            KeyValuePair.Create((row.Date(0), row.Text(1)), row.Bigint(2))
        )
        .ToDictionary();

    private readonly List<IGrouping<string, int>> files =
    [
        .. Enumerable.Range(0, data.Sheets.Count).GroupBy(sheet => data.Sheets[sheet].Layout.Sheet.Name),
    ];
    private readonly List<(DateOnly Month, string File, long Digest, string Change)> changes = [];
    private readonly bool isRefresh = context.Database.List($"select 1 from warehouse.tasks where task = {task.Id}", _ => 1).Count > 0;

    public void Add(SourceMonth month)
    {
        var writer = context.Writer(Tables.FileMonths);
        foreach (var file in files)
        {
            long digest = 0;
            foreach (int sheet in file)
            {
                digest += (long)month.SheetDigests[sheet];
            }

            if (digest == 0)
            {
                continue;
            }

            writer.Row(month.LastDay).Add(file.Key).Add(digest);
            bool existed = before.Remove((month.LastDay, file.Key), out long old);
            if (isRefresh && old != digest)
            {
                changes.Add((month.LastDay, file.Key, digest, existed ? "changed" : "added"));
            }
        }
    }

    public void Finish(MonthWalker walker)
    {
        WriteChanges();
        WriteFiles();
        foreach (var reject in data.Rejects)
        {
            context.Writer(Tables.Rejects).Row().Add(reject.File).Add(reject.Line).Add(reject.Reason).Add(reject.Text);
        }

        foreach (var (step, (outcome, rows)) in walker.Outcomes.Index().Where(each => each.Item.Rows > 0))
        {
            context.Writer(Tables.RowCounts).Row().Add(step + 1).Add(task.Source.Name).Add(outcome).Add(rows);
        }
    }

    private void WriteChanges()
    {
        changes.AddRange(before.Select(gone => (gone.Key.Month, gone.Key.File, gone.Value, "removed")));

        // What only moved from one file to another has not changed.
        var real = changes.GroupBy(change => (change.Month, change.Digest)).Where(same => same.Count() == 1).Select(same => same.First());
        context.Append(Tables.FileChanges, rows =>
        {
            foreach (var change in real)
            {
                rows.Add(task.Id).Add(change.Month).Add(context.Run).Add(change.File).Add(change.Change);
            }
        });
    }

    private void WriteFiles()
    {
        var writer = context.Writer(Tables.AssetFiles);
        foreach (var sheet in data.Sheets)
        {
            foreach (var asset in sheet.Assets)
            {
                writer.Row().Add(asset.Name).Add(sheet.Layout.Sheet.Name).Add(sheet.Layout.Description).Add(asset.First).Add(asset.Last);
            }
        }
    }
}
