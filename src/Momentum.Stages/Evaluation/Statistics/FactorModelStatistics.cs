using Momentum.Numerics.Performance;
using Momentum.Stages.Evaluation.Cells;

namespace Momentum.Stages.Evaluation.Statistics;

internal static class FactorModelStatistics
{
    private const string Introduction =
        "These use the months that all the factors in `on` have. The probabilities are those of Barillas and Shanken (2018): the first "
        + "item of `on` is the market, which every model holds, and a model takes at most one factor from each other item.";

    public static Statistic ModelProbability { get; } = new(
        "model_probability",
        "The posterior probability of the model that ranks `number`, whose factors become the row's label.",
        OfRankedModel
    )
    {
        NeedsKeys = CellKeys.On | CellKeys.Number,
        TakesKeys = CellKeys.Prior | CellKeys.RankPrior,
        UsesVariable = false,
        SkipsMissingFactors = true,
    };

    public static Statistic FactorProbability { get; } = new(
        "factor_probability",
        "The sum of the posterior probabilities of the models that hold the factor `term`.",
        OfFactor
    )
    {
        NeedsKeys = CellKeys.On | CellKeys.Term,
        TakesKeys = CellKeys.Prior,
        UsesVariable = false,
        SkipsMissingFactors = true,
    };

    public static Topic<Statistic> Topic { get; } = new("Factor models", Introduction,
    [
        new("max_sharpe", "The highest annual Sharpe ratio of any mix of the factors that sells none short.", MaxSharpe)
        {
            NeedsKeys = CellKeys.On,
            UsesVariable = false,
        },
        new("max_sharpe_weight", "The weight of the factor `term` in the mix with the highest Sharpe ratio.", MaxSharpeWeight)
        {
            NeedsKeys = CellKeys.On | CellKeys.Term,
            UsesVariable = false,
        },
        ModelProbability,
        FactorProbability,
    ]);

    private static CellResult MaxSharpe(CellData cell) => Math.Sqrt(12) * BestMix(cell)?.Sharpe;

    private static CellResult MaxSharpeWeight(CellData cell)
    {
        int term = cell.Inputs.IndexOfTerm();
        return term < 0 ? CellResult.NotApplicable : BestMix(cell)?.Weights[term];
    }

    private static TangencyPortfolio? BestMix(CellData cell) =>
        cell.OnceForAllNumbers("tangency", () =>
        {
            var factors = Series.Align([.. cell.Inputs.Regressors.Select(cell.ReturnsOf)]);
            return Tangency.LongOnly([.. factors.Select(series => series.Values)]);
        });

    private static CellResult OfRankedModel(CellData cell)
    {
        var comparison = new ModelComparison(cell);
        if (comparison.RankedModel() is not { } model)
        {
            return CellResult.NotApplicable;
        }

        return new CellResult(comparison.Models![model].Probability) { Label = comparison.NameOf(model) };
    }

    private static CellResult OfFactor(CellData cell)
    {
        var comparison = new ModelComparison(cell);
        if (comparison.TermFactor() is not { } factor)
        {
            return CellResult.NotApplicable;
        }

        return ModelComparison.ProbabilityOf(factor, comparison.Models);
    }
}
