namespace Momentum.Readers.Formats;

/// <summary>Finds what a companion table says of the security in a cell, without making a string of the cell.</summary>
internal sealed class ByPermno<T>(Dictionary<string, T> items)
    where T : class
{
    private readonly Dictionary<string, T>.AlternateLookup<ReadOnlySpan<char>> lookup = items.GetAlternateLookup<ReadOnlySpan<char>>();

    public T? Find(ReadOnlySpan<char> permno) =>
        lookup.TryGetValue(permno.EndsWith(".0") ? permno[..^2] : permno, out var item) ? item : null;
}
