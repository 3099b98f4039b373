using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Momentum.Readers.Reading;

/// <summary>
/// Files come in any order, and returns need time order. This deals observations into months as they are read, and
/// spills them to a temporary file beyond its share of memory, so that memory does not grow with the input.
/// </summary>
internal sealed class ObservationStore : IDisposable
{
    public const int HeaderWords = 2;

    private static readonly YearMonth Origin = new(Cells.DateText.FirstYear, 1);
    private static readonly int MonthCount = 12 * (Cells.DateText.LastYear - Cells.DateText.FirstYear + 1);

    private readonly List<Run>?[] runs = new List<Run>[MonthCount];
    private readonly MemoryBudget budget;
    private readonly Lazy<FileStream> spill = new(() =>
    {
        // Unlinked at once, so that not even a kill leaves it behind.
        string path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Create, FileAccess.ReadWrite, FileShare.Delete, 0);
        File.Delete(path);
        return file;
    });

    private long spilled,
        held;
    private long[] loaded = [],
        unspilled = [];

    public ObservationStore(IEnumerable<Field> fields, MemoryBudget budget)
    {
        (Fields, this.budget) = ([.. fields.Distinct().Order()], budget);
        Offsets = [.. Enum.GetValues<Field>().Select(field => Array.IndexOf(Fields, field))];
    }

    public Field[] Fields { get; }

    /// <summary>Where each field sits among an observation's values, or -1.</summary>
    public int[] Offsets { get; }

    public IEnumerable<YearMonth> Months =>
        Enumerable.Range(0, MonthCount).Where(index => runs[index] is not null).Select(index => Origin + index);

    public bool HasSpilled => spill.IsValueCreated;

    private int Width => HeaderWords + Fields.Length;

    /// <summary>In the order of sheets and lines, unless a thread went from one to another within a block. The list lasts until the next call.</summary>
    public ObservationList Load(YearMonth month)
    {
        var parts = runs[month - Origin]!;
        int total = parts.Sum(run => run.Rows),
            at = 0;
        loaded = total * Width > loaded.Length ? new long[total * Width * 3 / 2] : loaded;
        foreach (var run in parts.OrderBy(run => run.Place))
        {
            Widen(Words(run), run.Kept, loaded.AsSpan(at * Width, run.Rows * Width));
            at += run.Rows;
        }

        return new ObservationList(loaded, total, Width, Offsets);
    }

    public void Dispose()
    {
        budget.Release(held);
        Array.Clear(runs);
        (loaded, held) = ([], 0);
        if (HasSpilled)
        {
            spill.Value.Dispose();
        }
    }

    private ReadOnlySpan<long> Words(Run run)
    {
        int length = run.Rows * (HeaderWords + run.Kept.Length);
        if (run.Block is not null)
        {
            return run.Block.AsSpan((int)run.Start, length);
        }

        unspilled = length > unspilled.Length ? new long[2 * length] : unspilled;
        return
            RandomAccess.Read(spill.Value.SafeFileHandle, MemoryMarshal.AsBytes(unspilled.AsSpan(0, length)), 8 * run.Start) == 8 * length
            ? unspilled.AsSpan(0, length)
            : throw new IOException("A temporary file was cut short.");
    }

    /// <summary>Gives each row a place for every field of the source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Widen(ReadOnlySpan<long> words, int[] kept, Span<long> target)
    {
        if (kept.Length == Fields.Length)
        {
            words.CopyTo(target);
            return;
        }

        target.Fill(BitConverter.DoubleToInt64Bits(double.NaN));
        for (int from = 0, to = 0, width = Width; from < words.Length; from += HeaderWords + kept.Length, to += width)
        {
            (target[to], target[to + 1]) = (words[from], words[from + 1]);
            for (int i = 0; i < kept.Length; i++)
            {
                target[to + HeaderWords + kept[i]] = words[from + HeaderWords + i];
            }
        }
    }

    /// <summary>Puts a block in month order, which is quick while it fits the processor's cache, and keeps or spills it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(ReadOnlySpan<long> words, ReadOnlySpan<int> months, int[] kept)
    {
        var (width, ends, fits) = (HeaderWords + kept.Length, new int[MonthCount], !budget.IsExceeded);
        foreach (int month in months)
        {
            ends[month] += width;
        }

        for (int month = 0, start = 0; month < ends.Length; month++)
        {
            (ends[month], start) = (start, start + ends[month]);
        }

        using var scratch = new Scratch<long>(words.Length);
        var block = scratch.Span;
        for (int row = 0; row < months.Length; ends[months[row++]] += width)
        {
            for (int word = 0; word < width; word++)
            {
                block[ends[months[row]] + word] = words[(row * width) + word];
            }
        }

        long[]? copy = fits ? block.ToArray() : null;
        long offset = fits ? 0 : Interlocked.Add(ref spilled, words.Length) - words.Length;
        lock (runs)
        {
            for (int month = 0, start = 0; month < ends.Length; start = ends[month++])
            {
                if (ends[month] > start)
                {
                    var first = new Observation(block.Slice(start, width), Offsets);
                    (runs[month] ??= []).Add(new Run(copy, offset + start, (ends[month] - start) / width, kept, (first.Sheet, first.Line)));
                }
            }

            held += fits ? 8L * words.Length : 0;
        }

        if (fits)
        {
            budget.Take(8L * words.Length);
            return;
        }

        RandomAccess.Write(spill.Value.SafeFileHandle, MemoryMarshal.AsBytes(block), 8 * offset);
    }

    /// <summary>One month of one block: in memory, or else in the temporary file. Start counts words.</summary>
    private readonly record struct Run(long[]? Block, long Start, int Rows, int[] Kept, (int Sheet, long Line) Place);

    /// <summary>Gathers one thread's observations into blocks, with only the fields that their sheet has.</summary>
    internal sealed class Writer(ObservationStore store)
    {
        private const int MostWords = 1 << 18;

        private int[] kept = [];
        private long[] words = [];
        private int[] months = [];
        private int count,
            width;

        public void Begin(IEnumerable<Field> fields)
        {
            int[] offsets = [.. fields.Select(field => store.Offsets[(int)field]).Distinct().Order()];
            if (width == 0 || !offsets.SequenceEqual(kept))
            {
                Flush();
                (kept, width, months) = (offsets, HeaderWords + offsets.Length, []);
            }
        }

        public void Add(DateOnly date, int asset, int sheet, long line, ReadOnlySpan<double> values)
        {
            if (count == months.Length)
            {
                MakeRoom();
            }

            var (year, month, day) = date;
            var row = words.AsSpan(count * width, width);
            (row[0], row[1], months[count++]) = (
                ((long)asset << 32) | (uint)((sheet << 5) | day),
                line,
                new YearMonth(year, month) - Origin
            );
            for (int i = 0; i < kept.Length; i++)
            {
                row[HeaderWords + i] = BitConverter.DoubleToInt64Bits(values[kept[i]]);
            }
        }

        /// <summary>Hands over what it holds. Nothing can be loaded before every writer has.</summary>
        public void Flush()
        {
            if (count > 0)
            {
                store.Keep(words.AsSpan(0, count * width), months.AsSpan(0, count), kept);
                count = 0;
            }
        }

        private void MakeRoom()
        {
            if (count * width >= MostWords)
            {
                Flush();
                return;
            }

            Array.Resize(ref months, Math.Max(256, 2 * count));
            Array.Resize(ref words, months.Length * width);
        }
    }
}
