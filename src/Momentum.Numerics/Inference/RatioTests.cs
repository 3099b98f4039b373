namespace Momentum.Numerics.Inference;

/// <summary>One ratio of two strategies' rolling returns, and a one-sided test that the challenger's is higher.</summary>
/// <param name="Challenger">The challenger's ratio; null if undefined, infinite without downside.</param>
/// <param name="Benchmark">The benchmark's ratio, likewise.</param>
/// <param name="PValue">The chance of a lead this large between equals; null if the lead is undefined, or with under five years.</param>
public sealed record RatioTest(double? Challenger, double? Benchmark, double? PValue);

/// <summary>The four comparisons of Suh (2017), Table 3.</summary>
/// <param name="Sharpe">The mean rolling return over its sample deviation, with no target.</param>
/// <param name="Sortino">The Sortino ratio against the target.</param>
/// <param name="UpsidePotential">The upside potential ratio against the target.</param>
/// <param name="Omega">The Omega ratio against the target.</param>
public sealed record RatioTests(RatioTest Sharpe, RatioTest Sortino, RatioTest UpsidePotential, RatioTest Omega);
