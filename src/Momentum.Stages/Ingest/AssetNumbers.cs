namespace Momentum.Stages.Ingest;

/// <summary>
/// Hands out the integer keys of assets. A key never changes, so that old months keep their hashes, and no result
/// depends on it, since everything is computed in the order of names.
/// </summary>
internal sealed class AssetNumbers
{
    private readonly Lock gate = new();
    private int? last;

    /// <returns>The key of each name, and zero for a null.</returns>
    public int[] Assign(TaskContext context, WorkTask source, string?[] names)
    {
        var known = context
            .Database.List($"select asset, asset_id from ingest.assets where task = {source.Id}", row => (row.Text(0), row.Integer(1)))
            .ToDictionary();
        var added = names.OfType<string>().Where(name => !known.ContainsKey(name)).Order(StringComparer.Ordinal).ToList();
        lock (gate)
        {
            last ??= context.Database.List($"select coalesce(max(asset_id), 0) from ingest.assets", row => row.Integer(0)).Single();
            foreach (string name in added)
            {
                last++;
                known[name] = last.Value;
            }
        }

        context.Append(Tables.Assets, rows => added.ForEach(name => rows.Add(source.Id).Add(known[name]).Add(name)));
        return [.. names.Select(name => name is null ? 0 : known[name])];
    }
}
