namespace Momentum.Stages.Ingest;

/// <summary>Stores one of the other columns of a source's files.</summary>
internal sealed class ColumnTask(SourceTask source, OtherColumn column, SharedColumnPass pass, RewrittenMonth? rewritten)
    : WorkTask(StageName.Ingest, $"column {column.Name} of {source.Source.Name}")
{
    public OtherColumn Column => column;

    public override string Settings => $"{source.Settings} {column}";

    public override IEnumerable<FileInput> Files => source.Files;

    public override IEnumerable<Input> Reads => [source.Output(Tables.Securities), source.Output(Tables.Rejects)];

    public override IEnumerable<Table> Writes => [Tables.Columns];

    public override void Build(TaskContext context)
    {
        var assets = context.Database.List(
            $"""
            select asset, asset_id from ingest.securities join ingest.assets using (task, asset_id)
            where task = {source.Id} order by asset
            """,
            row => (Name: row.Text(0), Id: row.Integer(1))
        );
        using var read = pass.Take(column, [.. assets.Select(asset => asset.Name)], context);
        var writer = context.Writer(Tables.Columns);
        foreach (var (month, values) in read.Months())
        {
            var monthEnd = month.LastDay;
            var rewrite = rewritten?.Month == month ? rewritten : null;
            foreach (var value in values)
            {
                var asset = assets[value.Asset];
                double? number = value.Number * (rewrite?.Factor(asset.Name, value.Date) ?? 1);
                writer.Row(monthEnd).Add(value.Date).Add(asset.Id).Add(number).Add(value.Text);
            }
        }
    }
}
