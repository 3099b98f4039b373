using System.Collections;
using System.Runtime.CompilerServices;

namespace Momentum.Studies;

/// <summary>An immutable list that compares and prints by its items, so that records holding one do too.</summary>
[CollectionBuilder(typeof(ValueList), nameof(ValueList.Create))]
public sealed class ValueList<T> : IReadOnlyList<T>, IEquatable<ValueList<T>>
{
    private readonly T[] items;

    internal ValueList(T[] items) => this.items = items;

    public int Count => items.Length;

    public T this[int index] => items[index];

    public bool Equals(ValueList<T>? other) => other is not null && items.SequenceEqual(other.items);

    public override bool Equals(object? obj) => Equals(obj as ValueList<T>);

    public override int GetHashCode() => items.Aggregate(0, HashCode.Combine);

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Fingerprints are made of this, so lists that differ must print differently.</summary>
    public override string ToString() => $"[{string.Join(", ", items.Select(item => Print(item)))}]";

    private static string Print(object? item) =>
        item switch
        {
            string or DataPath => QuotedIfUnclear($"{item}"),
            ITuple tuple => $"({string.Join(", ", Enumerable.Range(0, tuple.Length).Select(index => Print(tuple[index])))})",
            _ => $"{item}",
        };

    private static string QuotedIfUnclear(string text)
    {
        if (text.Length > 0 && !text.Any(letter => letter is ',' or '[' or ']' or '"'))
        {
            return text;
        }

        return $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}

public static class ValueList
{
    public static ValueList<T> Create<T>(ReadOnlySpan<T> items) => new(items.ToArray());
}
