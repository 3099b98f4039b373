namespace Momentum.Stages.Evaluation.Cells;

/// <summary>What a statistic and a curve both declare. The checks of an exhibit, its planning and the manual follow from this.</summary>
/// <param name="Word">Its name in a study.</param>
/// <param name="Definition">One sentence for the manual.</param>
/// <param name="Formula">Computes it for one cell.</param>
internal abstract record Calculation(string Word, string Definition, Func<CellData, CellResult> Formula)
{
    /// <summary>The keys that it cannot do without.</summary>
    public CellKeys NeedsKeys { get; init; }

    /// <summary>The keys that it can use but does not need, besides those that come with a variable.</summary>
    public CellKeys TakesKeys { get; init; }

    /// <summary>The values that <c>term</c> must choose from, where they are fixed.</summary>
    public IReadOnlyList<string> Terms { get; init; } = [];

    public DataNeeds NeedsData { get; init; }

    /// <summary>Whether it is computed on the cell's variable, and so also needs whatever that does.</summary>
    public bool UsesVariable { get; init; } = true;

    /// <summary>The variable that its word already names, as <c>net_mean</c> names <c>net_ret</c>.</summary>
    public string? FixedVariable { get; init; }

    /// <summary>Whether its word already asks for log returns.</summary>
    public bool IsInLogs { get; init; }

    /// <summary>Whether it goes on without those factors of <c>on</c> that the data cannot give, but for the first.</summary>
    public bool SkipsMissingFactors { get; init; }
}

/// <summary>A number or a word, for a cell of a table.</summary>
internal sealed record Statistic(string Word, string Definition, Func<CellData, CellResult> Formula)
    : Calculation(Word, Definition, Formula)
{
    /// <summary>Whether the view <c>statistics</c> holds it, for each strategy that has the data.</summary>
    public bool IsStored { get; init; }

    /// <summary>Whether the view holds it for the strategies that are accounts, and for no others.</summary>
    public bool IsStoredForAccounts { get; init; }

    /// <summary>Whether it is an intercept, which means what a reader expects only for an excess return.</summary>
    public bool IsAlpha { get; init; }
}

/// <summary>A set of points, for a figure.</summary>
internal sealed record Curve(string Word, string Definition, Func<CellData, CellResult> Formula) : Calculation(Word, Definition, Formula);

/// <summary>Statistics, curves or variables that belong under one heading of the manual.</summary>
internal sealed record Topic<T>(string Title, string Introduction, IReadOnlyList<T> Members);
