using Momentum.Numerics.Weights;

namespace Momentum.Stages.Strategies;

/// <summary>A signal that is a ratio of daily returns, and so can be measured for a portfolio as for an asset.</summary>
internal interface IOptimisable
{
    /// <summary>The long-only weights with the highest or lowest ratio, given each asset's returns on the same days.</summary>
    double[] Optimise(double[][] returns, Goal goal);
}
