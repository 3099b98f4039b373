using System.Runtime.InteropServices;

namespace Momentum.Readers.Returns;

internal readonly record struct Delisting(int Asset, DateOnly Date, Frequency Frequency, double? Return, int? Code, double CurrencyReturn);

/// <summary>One month of a source, ready to be stored. Assets come in the order of their names.</summary>
internal sealed class SourceMonth(int sheets)
{
    public YearMonth Month { get; private set; }

    public DateOnly LastDay { get; private set; }

    /// <summary>The last day of the month before.</summary>
    public DateOnly DayBefore { get; private set; }

    public List<Point> Daily { get; } = [];

    public List<Point> Monthly { get; } = [];

    public List<Delisting> Delistings { get; } = [];

    /// <summary>A hash of what each sheet gave this month; zero for nothing.</summary>
    public ulong[] SheetDigests { get; } = new ulong[sheets];

    /// <summary>Starts an asset's month-end point, to be filled in where it lies.</summary>
    public ref Point AddMonthEnd(int asset)
    {
        CollectionsMarshal.SetCount(Monthly, Monthly.Count + 1);
        ref var end = ref CollectionsMarshal.AsSpan(Monthly)[^1];
        end.Reset(asset, LastDay);
        return ref end;
    }

    /// <summary>Empties the lists for another month, keeping their memory.</summary>
    public void Reset(YearMonth month)
    {
        Month = month;
        LastDay = month.LastDay;
        DayBefore = (month - 1).LastDay;
        Daily.Clear();
        Monthly.Clear();
        Delistings.Clear();
        Array.Clear(SheetDigests);
    }
}
