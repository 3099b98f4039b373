namespace Momentum.Stages.Evaluation.Cells;

/// <summary>The user's own strategies, or one preset's: the variants among which a Sharpe ratio is deflated.</summary>
internal sealed class StrategyFamily(IReadOnlyList<StrategyResults> members)
{
    public IReadOnlyList<StrategyResults> Members => members;

    /// <summary>What all members have in common is computed once, since a grid can have thousands.</summary>
    public SharedResults Shared { get; } = new();

    public string Settings =>
        field ??= Hash.Of(string.Join('\n', members.Select(strategy => $"{strategy.Definition} {strategy.Task.Settings}")));

    public IEnumerable<Input> Inputs => members.Select(strategy => strategy.Task.Output(Tables.StrategyReturns));
}
