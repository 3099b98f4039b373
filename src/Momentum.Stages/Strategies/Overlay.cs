namespace Momentum.Stages.Strategies;

/// <summary>A way of scaling or filtering another strategy.</summary>
internal abstract record Overlay
{
    public abstract string Describe();

    /// <summary>What it knows that a trader could not; null if nothing.</summary>
    public virtual string? LookAhead() => null;

    /// <summary>Plans the strategy that lays this overlay on another.</summary>
    public abstract StrategyResults Plan(IPlanner planner, Strategy definition, StrategyResults beneath);
}

/// <summary>An overlay that puts each month in one of several numbered conditions.</summary>
internal interface IHasConditions
{
    /// <summary>The share of months that would be in a condition by chance.</summary>
    double ExpectedShare(int condition);
}
