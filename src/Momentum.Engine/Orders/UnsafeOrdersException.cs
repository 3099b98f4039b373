namespace Momentum.Engine.Orders;

/// <summary>The request is well formed, but orders from these results could be wrong. It says why, and what to do.</summary>
public sealed class UnsafeOrdersException(string where, string problem) : Exception($"{where}: {problem}")
{
    public string Where { get; } = where;

    public string Problem { get; } = problem;
}
