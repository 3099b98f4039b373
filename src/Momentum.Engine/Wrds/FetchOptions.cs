namespace Momentum.Engine.Wrds;

/// <summary>What to download, where to put it, and whom to tell.</summary>
public sealed record FetchOptions
{
    public required string Folder { get; init; }

    public bool Daily { get; init; }

    /// <summary>The first month of returns; null for the whole history.</summary>
    public YearMonth? From { get; init; }

    public required Action<string> Progress { get; init; }

    public required Action<string> Warn { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <summary>The files and rows that one call wrote, and the path of the study.</summary>
public sealed record FetchResult(int Files, long Rows, string Study);
