using System.Runtime.CompilerServices;
using Momentum.Readers.Reading;

namespace Momentum.Readers.Returns;

/// <summary>Walks a source month by month, in an order that does not depend on the order of its rows.</summary>
internal sealed class MonthWalker
{
    private const int DayShift = 32,
        FrequencyShift = 37,
        AssetShift = 38;

    private readonly SourceData data;
    private readonly YearMonth through;
    private readonly Merger merger;
    private readonly ReturnBuilder builder;
    private readonly ulong[] ranks,
        nameCodes,
        monthlyBit;
    private readonly Field[][] sheetFields;
    private readonly Point[] points = new Point[2 * 31];
    private ulong[] keys = [];
    private long late,
        unfinished;

    public MonthWalker(SourceData data, Source source, YearMonth through, ExchangeRates? rates)
    {
        (this.data, this.through, merger, builder) = (data, through, new Merger(data, source), new ReturnBuilder(data, rates));
        nameCodes = [.. data.Assets.Select(asset => Names.Code(asset.Name))];
        monthlyBit = [.. data.Sheets.Select(sheet => sheet.Frequency == Frequency.Monthly ? 1UL << FrequencyShift : 0)];
        sheetFields = [.. data.Sheets.Select(sheet => sheet.Fields)];
        ranks = new ulong[data.Assets.Count];
        foreach (
            var (rank, asset) in Enumerable.Range(0, ranks.Length).OrderBy(asset => data.Assets[asset].Name, StringComparer.Ordinal).Index()
        )
        {
            ranks[asset] = (ulong)rank << AssetShift;
        }
    }

    /// <summary>What became of the observations. It is complete once the walk is.</summary>
    public IEnumerable<(string Outcome, long Rows)> Outcomes =>
        [
            ("read", data.Sheets.Sum(sheet => sheet.Observations)),
            ("rows with no value, ignored", data.Sheets.Sum(sheet => sheet.BlankRows)),
            ("prices of zero or less and returns of -99.99%, taken as missing", data.Sheets.Sum(sheet => sheet.Impossible)),
            ("unreadable rows, set aside", data.Rejects.Count),
            ("repeats, collapsed", merger.Collapsed),
            ("after the sample's last month, ignored", late),
            ("in an unfinished last month, ignored", unfinished),
            ("returns with no exchange rate, dropped", builder.Unconverted),
            ("facts about assets with no prices, passed over", data.FactsWithoutPrices),
        ];

    public ReturnBuilder Returns => builder;

    /// <summary>The assets whose rescaled downloads were joined. It is set once the walk is complete.</summary>
    public List<string> Spliced { get; private set; } = [];

    /// <summary>Each month lasts until the next is asked for.</summary>
    public IEnumerable<SourceMonth> Months()
    {
        var output = new SourceMonth(data.Sheets.Count);
        foreach (var month in data.Store.Months)
        {
            var list = data.Store.Load(month);
            if (month > through)
            {
                late += list.Count;
                continue;
            }

            output.Reset(month);
            Build(output, list, Sort(list, output));
            yield return output;
        }

        Spliced = merger.Finish();
    }

    /// <summary>Keys in the order of asset name, daily before monthly, then day. Their low halves index the list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<ulong> Sort(ObservationList list, SourceMonth output)
    {
        keys = list.Count > keys.Length ? new ulong[2 * list.Count] : keys;
        bool IsUnfinished(Frequency frequency) => data.Unfinished.TryGetValue(frequency, out var month) && month == output.Month;
        bool isSorted = true,
            dropsDaily = IsUnfinished(Frequency.Daily),
            dropsMonthly = IsUnfinished(Frequency.Monthly);
        int count = 0;
        for (int i = 0; i < list.Count; i++)
        {
            var observation = list[i];
            if (
                (dropsDaily || dropsMonthly)
                && (monthlyBit[observation.Sheet] != 0 && data.Assets[observation.Asset].MonthlyFrom <= output.Month ? dropsMonthly : dropsDaily)
            )
            {
                unfinished++;
                continue;
            }

            keys[count] = ranks[observation.Asset] | monthlyBit[observation.Sheet] | ((ulong)observation.Day << DayShift) | (uint)i;
            isSorted &= count == 0 || keys[count - 1] < keys[count];
            count++;
            ulong hash = Hash.Mix(nameCodes[observation.Asset], observation.Day);
            foreach (var field in sheetFields[observation.Sheet])
            {
                double value = observation[field];
                hash = double.IsNaN(value) ? hash : Hash.Mix(hash, BitConverter.DoubleToInt64Bits(value));
            }

            output.SheetDigests[observation.Sheet] += hash;
        }

        if (!isSorted)
        {
            SortKeys(keys.AsSpan(0, count));
        }

        return keys.AsSpan(0, count);
    }

    /// <summary>Deals the keys to their assets first. An asset's own are few, and mostly in order already.</summary>
    private void SortKeys(Span<ulong> unsorted)
    {
        using var copy = new Scratch<ulong>(unsorted.Length);
        using var scratch = new Scratch<int>(ranks.Length + 1);
        var starts = scratch.Span;
        unsorted.CopyTo(copy.Span);
        starts.Clear();
        foreach (ulong key in unsorted)
        {
            starts[(int)(key >> AssetShift) + 1]++;
        }

        for (int rank = 1; rank < starts.Length; rank++)
        {
            starts[rank] += starts[rank - 1];
        }

        foreach (ulong key in copy.Span)
        {
            unsorted[starts[(int)(key >> AssetShift)]++] = key;
        }

        for (int next = 1; next < unsorted.Length; next++)
        {
            if (unsorted[next] < unsorted[next - 1])
            {
                int rank = (int)(unsorted[next] >> AssetShift);
                unsorted[(rank == 0 ? 0 : starts[rank - 1])..starts[rank]].Sort();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build(SourceMonth output, ObservationList list, Span<ulong> sorted)
    {
        for (int next = 0; next < sorted.Length;)
        {
            ulong asset = sorted[next] >> AssetShift;
            int start = next,
                days = 0,
                count = 0;
            while (next < sorted.Length && sorted[next] >> AssetShift == asset)
            {
                int first = next;
                while (next < sorted.Length && sorted[next] >> DayShift == sorted[first] >> DayShift)
                {
                    next++;
                }

                merger.Merge(
                    list,
                    sorted[first..next],
                    output.DayBefore.AddDays((int)(sorted[first] >> DayShift) & 31),
                    ref points[count++]
                );
                days += (sorted[first] >> FrequencyShift & 1) == 0 ? 1 : 0;
            }

            if (count - days > 1)
            {
                RefuseTwoReturns(list, sorted[start..next], output.Month);
                RefuseTwoCloses(list, sorted[start..next], output);
            }

            builder.Add(output, points.AsSpan(0, days), points.AsSpan(days, count - days));
        }
    }

    /// <summary>Of two prices in a month the later is the month's last, but of two monthly returns neither is right.</summary>
    private void RefuseTwoReturns(ObservationList list, Span<ulong> asset, YearMonth month)
    {
        int[] rows = MonthlyRows(list, asset, Field.Return);
        foreach (int row in rows.Where(row => list[row][Field.Return] != list[rows[0]][Field.Return]))
        {
            var conflict = merger.Conflict(list[rows[0]], list[row], Field.Return, $"{month}");
            throw new InputException(conflict.Where, conflict.Problem + " If the file is daily, set frequency = \"daily\".");
        }
    }

    /// <summary>
    /// Files that date their months differently share no date, so a rescaled download would pass for a return. An older
    /// one may differ only in the month where it stops.
    /// </summary>
    private void RefuseTwoCloses(ObservationList list, Span<ulong> asset, SourceMonth output)
    {
        if (
            MonthlyRows(list, asset, Field.AdjustedPrice) is [var first, .., var last]
            && list[first].Sheet != list[last].Sheet
            && list[first].Day != list[last].Day
            && data.Sheets[list[first].Sheet].Dates.Last > output.LastDay
            && !Merger.AreAlike(list[first][Field.AdjustedPrice], list[last][Field.AdjustedPrice])
        )
        {
            throw merger.Conflict(list[first], list[last], Field.AdjustedPrice, $"{output.Month}");
        }
    }

    private static int[] MonthlyRows(ObservationList list, Span<ulong> asset, Field field) =>
        [
            .. asset
                .ToArray()
                .Where(key => (key >> FrequencyShift & 1) == 1)
                .Select(key => (int)key)
                .Where(row => !double.IsNaN(list[row][field])),
        ];
}
