namespace Momentum.Readers.Streams;

/// <summary>The dates and lists that <see cref="BinaryWriter"/> lacks.</summary>
internal static class BinaryValues
{
    public static void WriteDate(this BinaryWriter writer, DateOnly date) => writer.Write(date.DayNumber);

    public static DateOnly ReadDate(this BinaryReader reader) => DateOnly.FromDayNumber(reader.ReadInt32());

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<T> read)
    {
        var items = new T[reader.ReadInt32()];
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = read();
        }

        return items;
    }
}
