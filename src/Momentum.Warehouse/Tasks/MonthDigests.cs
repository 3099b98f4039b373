using System.Globalization;
using System.Runtime.InteropServices;

namespace Momentum.Warehouse.Tasks;

/// <summary>A hash of the content of each month. Rows with no month stand under the earliest possible date.</summary>
internal sealed class MonthDigests
{
    private readonly Dictionary<int, ulong> byDay = [];

    public IEnumerable<DateOnly> Months => byDay.Keys.Select(DateOnly.FromDayNumber);

    /// <summary>The last month's day number and the total, which lets most readers of a table do without its months.</summary>
    public string Summary => $"{byDay.Keys.DefaultIfEmpty().Max()}-{TotalThrough(DateOnly.MaxValue):x16}";

    /// <summary>Zero for a month without rows.</summary>
    public ulong this[DateOnly month]
    {
        get => byDay.GetValueOrDefault(month.DayNumber);
        set
        {
            byDay.Remove(month.DayNumber);
            if (value != 0)
            {
                byDay[month.DayNumber] = value;
            }
        }
    }

    /// <summary>The total of the months up to this one, and whether there are later ones.</summary>
    public ulong TotalThrough(DateOnly last)
    {
        ulong total = 0;
        bool hasLater = false;
        foreach (var (day, digest) in byDay)
        {
            if (day <= last.DayNumber)
            {
                total += Hash.Mix(digest, day);
            }
            else
            {
                hasLater = true;
            }
        }

        return hasLater ? total + 1 : total;
    }

    public static MonthDigests Combine(IEnumerable<MonthDigests> inputs)
    {
        var combined = new MonthDigests();
        foreach (var (index, input) in inputs.Index())
        {
            foreach (var (day, digest) in input.byDay)
            {
                combined.byDay[day] = combined.byDay.GetValueOrDefault(day) + Hash.Mix(digest, index);
            }
        }

        return combined;
    }

    public static bool EndsBy(string summary, DateOnly last) =>
        int.Parse(summary.AsSpan(0, summary.IndexOf('-')), CultureInfo.InvariantCulture) <= last.DayNumber;

    public static MonthDigests Parse(string text)
    {
        var digests = new MonthDigests();
        foreach (var entry in MemoryMarshal.Cast<byte, Entry>(Convert.FromBase64String(text)))
        {
            digests.byDay[entry.Day] = entry.Digest;
        }

        return digests;
    }

    public DateOnly? FirstDifference(MonthDigests other) =>
        Months.Concat(other.Months).Where(month => this[month] != other[month]).Min(month => (DateOnly?)month);

    public override string ToString()
    {
        Entry[] entries = [.. byDay.Select(month => new Entry(month.Key, month.Value))];
        return Convert.ToBase64String(MemoryMarshal.AsBytes(entries.AsSpan()));
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Entry(int Day, ulong Digest);
}
