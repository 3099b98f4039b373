namespace Momentum.Engine.Planning;

/// <summary>Makes each thing once, and remembers as well when it could not be made.</summary>
internal sealed class Memo<TKey, TValue>
    where TKey : notnull
{
    private readonly Dictionary<TKey, (TValue? Value, UnavailableException? Failure)> known = [];

    public IEnumerable<TValue> Values => known.Values.Where(entry => entry.Failure is null).Select(entry => entry.Value!);

    public TValue Get(TKey key, Func<TValue> make)
    {
        if (!known.TryGetValue(key, out var entry))
        {
            try
            {
                entry = (make(), null);
            }
            catch (UnavailableException failure)
            {
                entry = (default, failure);
            }

            known[key] = entry;
        }

        return entry.Failure is { } missing ? throw new UnavailableException(missing.Message, missing.IsWorthListing) : entry.Value!;
    }
}
