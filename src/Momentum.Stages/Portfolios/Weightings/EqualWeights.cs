namespace Momentum.Stages.Portfolios.Weightings;

internal sealed record EqualWeights() : Weighting(Part.Word)
{
    public static Part<Weighting> Part { get; } = new("equal", "Gives every member the same weight.", [], _ => new EqualWeights());
}
