namespace Momentum.Engine;

/// <summary>How to run a study. None of it but <see cref="Through"/> changes a result.</summary>
public sealed record RunOptions
{
    public const long LeastMemory = 256L << 20;

    public string Out { get; init; } = "out";

    /// <summary>Ignores later input, in place of the study's own last month.</summary>
    public YearMonth? Through { get; init; }

    /// <summary>The last stage to run.</summary>
    public string Until { get; init; } = StageName.Reporting;

    public bool Force { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>What the run aims to stay within. Beyond it, readers and DuckDB spill to disk.</summary>
    public long MemoryBytes { get; init; } = Math.Clamp(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2, LeastMemory, 3L << 30);

    /// <summary>Where downloads are kept; by default <c>MOMENTUM_CACHE</c>, or else the user's local application data.</summary>
    public string? CacheFolder { get; init; }

    public ITaskObserver? Observer { get; init; }

    public CancellationToken Cancellation { get; init; }

    public string DatabasePath => Path.Combine(Out, Product.DatabaseFile);

    internal DatabaseLimits Limits => new(Threads, Math.Max(MemoryBytes * 2 / 5, 160L << 20));
}
