namespace Momentum.Engine.Planning;

/// <summary>Makes each thing once, and remembers as well when it could not be made.</summary>
internal sealed class Memo<TKey, TValue>
    where TKey : notnull
{
    private readonly Dictionary<TKey, TValue> made = [];
    private readonly Dictionary<TKey, UnavailableException> failures = [];

    public IEnumerable<TValue> Values => made.Values;

    public TValue Get(TKey key, Func<TValue> make)
    {
        if (failures.TryGetValue(key, out var earlier))
        {
            throw new UnavailableException(earlier.Message, earlier.IsWorthListing);
        }

        if (made.TryGetValue(key, out var known))
        {
            return known;
        }

        try
        {
            var value = make();
            made[key] = value;
            return value;
        }
        catch (UnavailableException failure)
        {
            failures[key] = failure;
            throw;
        }
    }
}
