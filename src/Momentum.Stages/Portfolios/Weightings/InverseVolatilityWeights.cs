namespace Momentum.Stages.Portfolios.Weightings;

/// <summary>Weights by one over the library's volatility signal. An asset without it, or whose price never moved, is not ranked.</summary>
internal sealed record InverseVolatilityWeights() : Weighting(Part.Word)
{
    public static Part<Weighting> Part { get; } =
        new(
            "inverse-volatility",
            "Gives calm members more weight, by one over the `volatility` signal.",
            [],
            _ => new InverseVolatilityWeights()
        );

    public override IEnumerable<Signal> OtherSignals() => [new PositiveVolatility()];

    public override FormationWeights Plan(IPlanner planner, SortRecipe recipe, InvestableUniverse universe)
    {
        var volatility = planner.Signal(new PositiveVolatility(), universe);
        return new((bucket, formed) =>
        {
            var deviations = volatility.At(formed);
            return Array.ConvertAll(bucket.Assets, asset => 1 / deviations.Find(asset));
        });
    }

    private sealed record PositiveVolatility() : Signal(Formation: 1, Skip: 0)
    {
        public override string Label() => "volatility above zero";

        public override string Describe() => Label();

        public override ISignalValues Plan(IPlanner planner, InvestableUniverse universe) =>
            new PositiveValues(planner.Signal(planner.SignalNamed("volatility"), universe));
    }

    private sealed class PositiveValues(ISignalValues all) : ISignalValues
    {
        public string Label => $"{all.Label} above zero";

        public Market Market => all.Market;

        public IEnumerable<Input> Inputs => all.Inputs;

        public SignalOrigin Origin => all.Origin;

        public CrossSection At(YearMonth month)
        {
            var section = all.At(month);
            return section.Where(i => section.Values[i] > 0);
        }

        public void Require(MonthRange months) => all.Require(months);
    }
}
