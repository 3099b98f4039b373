namespace Momentum.Stages.Reporting.Page.Blocks;

/// <summary>A heading of the report, with its entry in the contents.</summary>
/// <param name="Id">Its anchor.</param>
/// <param name="Title">Its heading.</param>
/// <param name="Blocks">The tables and figures under it.</param>
internal sealed record Section(string Id, string Title, IReadOnlyList<Block> Blocks)
{
    /// <summary>A paragraph before the first block.</summary>
    public string? Lead { get; init; }

    /// <summary>Whether the study's warnings follow its first block.</summary>
    public bool ShowsWarnings { get; init; }
}

/// <summary>A table or figure of the report.</summary>
/// <param name="Name">Names it on the page; no two blocks may share one.</param>
/// <param name="Title">Its caption.</param>
internal abstract record Block(string Name, string Title)
{
    public string Id => $"t-{Anchor(Name)}";

    /// <summary>Whether only the caption shows until it is clicked.</summary>
    public bool IsFolded { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The query that gives its figures.</summary>
    public string? Sql { get; init; }

    protected static string Anchor(string name) => name.Replace('/', '-');
}

/// <summary>An exhibit that the data cannot make.</summary>
internal sealed record SkippedBlock(string Name, string Title, IReadOnlyList<string> Needs) : Block(Name, Title);
