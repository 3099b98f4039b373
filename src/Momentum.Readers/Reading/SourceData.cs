namespace Momentum.Readers.Reading;

/// <summary>What is known of an asset. A fact that its rows state holds only from the month of the first such row.</summary>
internal sealed record AssetFacts(string Name, DateOnly First, string? Country, string? StaticFailure, ValueKind Kind)
{
    /// <summary>The month from which its country is known.</summary>
    public required YearMonth CountryFrom { get; init; }

    /// <summary>The month from which monthly files outrank its daily ones.</summary>
    public required YearMonth MonthlyFrom { get; init; }
}

/// <summary>A source that has been read and checked, and waits to be written.</summary>
/// <param name="Store">The observations.</param>
/// <param name="Sheets">By the number that observations carry.</param>
/// <param name="Assets">By the number that observations carry.</param>
/// <param name="Names">Turns exchange codes back into names.</param>
/// <param name="Unfinished">The final month of each frequency's data, if they stop before its end.</param>
/// <param name="Contents">The summary for the planner.</param>
/// <param name="Rejects">Unreadable rows that the study allows.</param>
/// <param name="Warnings">What the user should know of the reading.</param>
internal sealed record SourceData(
    ObservationStore Store,
    IReadOnlyList<SheetSummary> Sheets,
    IReadOnlyList<AssetFacts> Assets,
    Names Names,
    IReadOnlyDictionary<Frequency, YearMonth> Unfinished,
    SourceContents Contents,
    IReadOnlyList<RejectedRow> Rejects,
    IReadOnlyList<Warning> Warnings
) : IDisposable
{
    public void Dispose() => Store.Dispose();
}
