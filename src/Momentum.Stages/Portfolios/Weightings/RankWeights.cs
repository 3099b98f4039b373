using Statistics = MathNet.Numerics.Statistics.Statistics;

namespace Momentum.Stages.Portfolios.Weightings;

/// <summary>Holds every ranked asset by the distance of its rank from the mean rank: Asness, Moskowitz and Pedersen (2013).</summary>
internal sealed record RankWeights() : Weighting(Part.Word)
{
    public static Part<Weighting> Part { get; } =
        new(
            "rank",
            "Holds every asset by the distance of its rank from the middle one, so it needs no groups. "
                + "Asness, Moskowitz and Pedersen (2013).",
            [],
            _ => new RankWeights()
        );

    public override Sort OwnSort() => new AroundMeanRank();

    private sealed record AroundMeanRank() : Sort(Groups: 2)
    {
        public override string Describe() => "all assets by rank";

        public override Sorter Plan(IPlanner planner, InvestableUniverse universe) => (ranked, _, _) => Form(ranked);

        private static Bucket[] Form(CrossSection ranked)
        {
            // As a share of the count, so that parts that are pooled get weight in proportion to their size.
            double mean = (ranked.Count + 1) / 2.0;
            double[] ranks = Statistics.Ranks(ranked.Values);
            var distances = ranked with { Values = Array.ConvertAll(ranks, rank => (rank - mean) / ranked.Count) };
            var below = distances.Where(i => distances.Values[i] < 0);
            var above = distances.Where(i => distances.Values[i] > 0);
            if (above.Count == 0)
            {
                return [];
            }

            return
            [
                new(0, below.Assets) { Weights = Array.ConvertAll(below.Values, Math.Abs) },
                new(1, above.Assets) { Weights = above.Values },
            ];
        }
    }
}
