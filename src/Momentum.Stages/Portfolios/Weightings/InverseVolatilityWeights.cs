namespace Momentum.Stages.Portfolios.Weightings;

/// <summary>Weights by one over the library's volatility signal. A member whose price never moved gets none, and is counted as omitted.</summary>
internal sealed record InverseVolatilityWeights() : Weighting(Part.Word)
{
    private static readonly NamedSignal Volatility = new("volatility");

    public static Part<Weighting> Part { get; } =
        new(
            "inverse-volatility",
            "Gives calm members more weight, by one over the `volatility` signal.",
            [],
            _ => new InverseVolatilityWeights()
        );

    public override IEnumerable<Signal> OtherSignals() => [Volatility];

    public override FormationWeights Plan(IPlanner planner, SortRecipe recipe, InvestableUniverse universe)
    {
        var volatility = planner.Signal(Volatility, universe);
        return new((bucket, formed) =>
        {
            double[] deviations = Array.ConvertAll(bucket.Assets, volatility.At(formed).Find);
            return Array.ConvertAll(deviations, deviation => deviation > 0 ? 1 / deviation : double.NaN);
        });
    }
}
