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

    /// <summary>Months are numbered from this one.</summary>
    public static readonly YearMonth Origin = new(Cells.DateText.FirstYear, 1);

    private static readonly int MonthCount = 12 * (Cells.DateText.LastYear - Cells.DateText.FirstYear + 1);

    private readonly List<Run>?[] runs = new List<Run>[MonthCount];
    private readonly MemoryBudget budget;
    private readonly Lazy<FileStream> spill = new(OpenSpillFile);
    private long spilledWords;
    private long heldBytes;
    private long[] loaded = [];
    private long[] unspilled = [];

    public ObservationStore(IEnumerable<Field> fields, MemoryBudget budget)
    {
        this.budget = budget;
        Fields = [.. fields.Distinct().Order()];
        Offsets = [.. Enum.GetValues<Field>().Select(field => Array.IndexOf(Fields, field))];
    }

    public Field[] Fields { get; }

    /// <summary>Where each field sits among an observation's values, or -1.</summary>
    public int[] Offsets { get; }

    public IEnumerable<YearMonth> Months =>
        Enumerable.Range(0, MonthCount).Where(index => runs[index] is not null).Select(index => Origin + index);

    public bool HasSpilled => spill.IsValueCreated;

    private int Width => HeaderWords + Fields.Length;

    /// <summary>Mostly in the order of sheets and lines. The list lasts until the next call.</summary>
    public ObservationList Load(YearMonth month)
    {
        var parts = runs[month - Origin]!;
        int total = parts.Sum(run => run.Rows);
        if (total * Width > loaded.Length)
        {
            loaded = new long[total * Width * 3 / 2];
        }

        int row = 0;
        foreach (var run in parts.OrderBy(run => run.Place))
        {
            Widen(Words(run), run.Kept, loaded.AsSpan(row * Width, run.Rows * Width));
            row += run.Rows;
        }

        return new ObservationList(loaded, total, Width, Offsets);
    }

    /// <summary>Puts a writer's block in month order, which is quick while it fits the processor's cache, and keeps or spills it.</summary>
    /// <param name="words">The rows, end to end.</param>
    /// <param name="months">The number of each row's month.</param>
    /// <param name="kept">The offsets of the fields that the rows have.</param>
    public void Keep(ReadOnlySpan<long> words, ReadOnlySpan<int> months, int[] kept)
    {
        using var scratch = new Scratch<long>(words.Length);
        var block = scratch.Span;
        int[] ends = OrderByMonth(words, months, HeaderWords + kept.Length, block);
        if (budget.IsExceeded)
        {
            long offset = Interlocked.Add(ref spilledWords, block.Length) - block.Length;
            RandomAccess.Write(spill.Value.SafeFileHandle, MemoryMarshal.AsBytes(block), sizeof(long) * offset);
            AddRuns(block, ends, kept, null, offset);
            return;
        }

        long bytes = (long)sizeof(long) * block.Length;
        budget.Take(bytes);
        Interlocked.Add(ref heldBytes, bytes);
        AddRuns(block, ends, kept, block.ToArray(), 0);
    }

    public void Dispose()
    {
        budget.Release(heldBytes);
        Array.Clear(runs);
        loaded = [];
        heldBytes = 0;
        if (HasSpilled)
        {
            spill.Value.Dispose();
        }
    }

    /// <summary>The file is unlinked at once, so that not even a kill leaves it behind.</summary>
    private static FileStream OpenSpillFile()
    {
        string path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Create, FileAccess.ReadWrite, FileShare.Delete, 0);
        File.Delete(path);
        return file;
    }

    /// <summary>A counting sort.</summary>
    /// <returns>The word at which each month ends.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] OrderByMonth(ReadOnlySpan<long> words, ReadOnlySpan<int> months, int width, Span<long> block)
    {
        int[] next = new int[MonthCount];
        foreach (int month in months)
        {
            next[month] += width;
        }

        int start = 0;
        for (int month = 0; month < next.Length; month++)
        {
            int length = next[month];
            next[month] = start;
            start += length;
        }

        for (int row = 0; row < months.Length; row++)
        {
            int target = next[months[row]];
            for (int word = 0; word < width; word++)
            {
                block[target + word] = words[(row * width) + word];
            }

            next[months[row]] += width;
        }

        return next;
    }

    private void AddRuns(ReadOnlySpan<long> block, int[] ends, int[] kept, long[]? copy, long offset)
    {
        int width = HeaderWords + kept.Length;
        int start = 0;
        lock (runs)
        {
            for (int month = 0; month < ends.Length; month++)
            {
                if (ends[month] > start)
                {
                    var first = new Observation(block.Slice(start, width), Offsets);
                    runs[month] ??= [];
                    runs[month]!.Add(new Run(copy, offset + start, (ends[month] - start) / width, kept, (first.Sheet, first.Line)));
                }

                start = ends[month];
            }
        }
    }

    private ReadOnlySpan<long> Words(Run run)
    {
        int length = run.Rows * (HeaderWords + run.Kept.Length);
        if (run.Block is not null)
        {
            return run.Block.AsSpan((int)run.Start, length);
        }

        if (length > unspilled.Length)
        {
            unspilled = new long[2 * length];
        }

        var bytes = MemoryMarshal.AsBytes(unspilled.AsSpan(0, length));
        if (RandomAccess.Read(spill.Value.SafeFileHandle, bytes, sizeof(long) * run.Start) != bytes.Length)
        {
            throw new IOException("A temporary file was cut short.");
        }

        return unspilled.AsSpan(0, length);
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
        int width = Width;
        int to = 0;
        for (int from = 0; from < words.Length; from += HeaderWords + kept.Length)
        {
            target[to] = words[from];
            target[to + 1] = words[from + 1];
            for (int i = 0; i < kept.Length; i++)
            {
                target[to + HeaderWords + kept[i]] = words[from + HeaderWords + i];
            }

            to += width;
        }
    }

    /// <summary>One month of one block: in memory, or else in the temporary file. Start counts words.</summary>
    private readonly record struct Run(long[]? Block, long Start, int Rows, int[] Kept, (int Sheet, long Line) Place);
}
