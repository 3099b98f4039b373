namespace Momentum.Stages.Evaluation.Cells;

/// <summary>Something with a value in each month, or a pool of values, that statistics can be computed on.</summary>
/// <param name="Word">Its name in a study.</param>
/// <param name="Definition">One sentence for the manual.</param>
/// <param name="Formula">Reads it for a strategy or factor, which is null only if the variable does not need one.</param>
internal sealed record Variable(string Word, string Definition, Func<CellData, StrategyOrFactor?, Series> Formula)
{
    public CellKeys NeedsKeys { get; init; }

    /// <summary>Which of the keys <c>log</c>, <c>daily</c>, <c>cost</c> and <c>cost_on</c> it can use.</summary>
    public CellKeys TakesKeys { get; init; }

    /// <summary>Whether it can use <c>log = "members"</c>.</summary>
    public bool TakesLogOfMembers { get; init; }

    public DataNeeds NeedsData { get; init; }

    /// <summary>Whether its values are those of many assets, without dates. Its formula then keeps to the cell's months itself.</summary>
    public bool IsPool { get; init; }

    /// <summary>Whether it is a return month by month, and so can be set against a factor's.</summary>
    public bool IsReturn => !IsPool && TakesKeys.HasFlag(CellKeys.Log);

    /// <summary>A variable of the strategy or factor that the cell names.</summary>
    public static Variable OfStrategy(string word, string definition, Func<CellData, StrategyOrFactor, Series> formula) =>
        new(word, definition, (cell, source) => formula(cell, source!)) { NeedsKeys = CellKeys.Strategy };
}
