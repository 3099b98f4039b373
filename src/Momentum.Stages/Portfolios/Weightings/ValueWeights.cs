namespace Momentum.Stages.Portfolios.Weightings;

internal sealed record ValueWeights() : Weighting(Part.Word)
{
    public static Part<Weighting> Part { get; } = new("value", "Weights members by their market value.", [], _ => new ValueWeights());

    public override bool FollowsMarketValue => true;

    public override void Check(Market market) => Requirements.MarketValues(market, "value weights");

    public override FormationWeights Plan(IPlanner planner, SortRecipe recipe, InvestableUniverse universe) =>
        new((bucket, formed) => Array.ConvertAll(bucket.Assets, asset => universe.Market.MarketValues[asset, formed]));
}
