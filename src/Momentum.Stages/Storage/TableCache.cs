namespace Momentum.Stages.Storage;

/// <summary>
/// Where tasks read what earlier tasks stored. Everything is loaded when first asked for, so no task has to work out
/// its look-back, and kept within a budget, so that strategies share their loads and large data still fit.
/// </summary>
internal sealed class TableCache(long cacheBytes)
{
    private readonly Lock gate = new();
    private readonly Dictionary<(object Owner, YearMonth Month), Entry> entries = [];
    private readonly LinkedList<Entry> byAge = [];
    private Database? database;
    private long held;

    /// <summary>Set once the plan is known to be sound, since a refused study must not create a database.</summary>
    public Database Database
    {
        get => database ?? throw new InvalidOperationException("Nothing can be read while the study is being planned.");
        set => database = value;
    }

    /// <summary>Loads or computes a value once, however many threads ask, and forgets the least recently used.</summary>
    public T Cached<T>(object owner, YearMonth month, Func<T> load)
        where T : class, ISized
    {
        Entry? entry;
        lock (gate)
        {
            if (entries.TryGetValue((owner, month), out entry))
            {
                byAge.Remove(entry.Node);
            }
            else
            {
                entry = new Entry((owner, month), new Lazy<ISized>(load));
                entries[entry.Key] = entry;
            }

            byAge.AddLast(entry.Node);
        }

        var value = entry.Value.Value;
        if (entry.Bytes == 0)
        {
            Account(entry, value.Bytes + 200);
        }

        return (T)value;
    }

    private void Account(Entry entry, long bytes)
    {
        lock (gate)
        {
            if (entry.Bytes == 0 && entry.Node.List is not null)
            {
                entry.Bytes = bytes;
                held += bytes;
            }

            while (held > cacheBytes && byAge.Count > 1)
            {
                var oldest = byAge.First!.Value;
                byAge.RemoveFirst();
                entries.Remove(oldest.Key);
                held -= oldest.Bytes;
            }
        }
    }

    private sealed class Entry
    {
        public Entry((object, YearMonth) key, Lazy<ISized> value)
        {
            Key = key;
            Value = value;
            Node = new LinkedListNode<Entry>(this);
        }

        public (object Owner, YearMonth Month) Key { get; }

        public Lazy<ISized> Value { get; }

        public LinkedListNode<Entry> Node { get; }

        public long Bytes { get; set; }
    }
}

internal interface ISized
{
    long Bytes { get; }
}
