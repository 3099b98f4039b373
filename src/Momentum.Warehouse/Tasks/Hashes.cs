namespace Momentum.Warehouse.Tasks;

/// <summary>Named hashes, stored a line each: the hash, a space and the name.</summary>
internal sealed class Hashes(IEnumerable<(string Name, string Hash)> entries)
{
    private readonly Dictionary<string, string> byName = entries
        .DistinctBy(entry => entry.Name)
        .ToDictionary(entry => entry.Name, entry => entry.Hash);

    public IEnumerable<string> Names => byName.Keys;

    public string? this[string name] => byName.GetValueOrDefault(name);

    public static Hashes Parse(string text) => new(text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(ParseLine));

    /// <summary>The names that were added, removed or given another hash since <paramref name="earlier"/>.</summary>
    public List<string> ChangedSince(Hashes earlier) => [.. Names.Union(earlier.Names).Where(name => this[name] != earlier[name])];

    public override string ToString() => string.Join('\n', byName.Select(entry => $"{entry.Value} {Escape(entry.Key)}"));

    private static (string Name, string Hash) ParseLine(string line)
    {
        string[] parts = line.Split(' ', 2);
        return (Unescape(parts[1]), parts[0]);
    }

    // A file's name may hold a line break.
    private static string Escape(string name) =>
        name.Replace("%", "%25", StringComparison.Ordinal).Replace("\n", "%0A", StringComparison.Ordinal);

    private static string Unescape(string text) =>
        text.Replace("%0A", "\n", StringComparison.Ordinal).Replace("%25", "%", StringComparison.Ordinal);
}
