using Momentum.Numerics.Inference;
using Momentum.Stages.Evaluation.Cells;

namespace Momentum.Stages.Evaluation.Statistics;

/// <summary>The posterior probabilities of Barillas and Shanken (2018), for the factors that a cell names.</summary>
internal sealed class ModelComparison(CellData cell)
{
    private readonly StrategyOrFactor market = cell.Inputs.On[0][0];
    private readonly List<StrategyOrFactor> candidates = [.. cell.Inputs.On.Skip(1).SelectMany(category => category)];

    /// <summary>Each model, judged on all the months; null if they cannot be compared.</summary>
    public ModelProbability[]? Models => ModelsUnder(cell.Spec.Prior);

    public static double? ProbabilityOf(int factor, ModelProbability[]? models) =>
        models?.Where(model => model.Factors.Contains(factor)).Sum(model => model.Probability);

    /// <summary>The index of the candidate that <c>term</c> names; null if it is not among them.</summary>
    public int? TermFactor()
    {
        int index = candidates.FindIndex(candidate => candidate.Name == cell.Spec.Term);
        return index < 0 ? null : index;
    }

    /// <summary>The index of the model that ranks <c>number</c>. One prior for ranking keeps a row's model across columns.</summary>
    public int? RankedModel()
    {
        if (Models is null)
        {
            return null;
        }

        var models = ModelsUnder(cell.Spec.RankPrior ?? cell.Spec.Prior);
        int rank = cell.Spec.Number!.Value;
        if (models is null || rank > models.Length)
        {
            return null;
        }

        return models.Index().OrderByDescending(model => Math.Round(model.Item.Probability, 12)).ElementAt(rank - 1).Index;
    }

    public string NameOf(int model)
    {
        var labels = Models![model].Factors.Select(factor => candidates[factor].Label);
        return string.Join(' ', labels.Prepend(market.Label));
    }

    /// <summary>A probability as it stood in each month, on the data up to then.</summary>
    public Series OverTime(Func<ModelProbability[]?, double?> probability)
    {
        var history = cell.OnceForAllNumbers("models through time", () =>
        {
            var (marketReturns, factorReturns) = AlignedReturns();
            var modelsByMonth = BarillasShanken.Recursive(marketReturns.Values, factorReturns, Categories(), cell.Spec.Prior);
            return marketReturns.Dates.Zip(modelsByMonth, (date, models) => (Date: date, Models: models)).ToList();
        });
        return Series.Of(history.Select(month => (month.Date, probability(month.Models))));
    }

    private ModelProbability[]? ModelsUnder(double prior) =>
        cell.OnceForAllNumbers(("models", prior), () =>
        {
            var (marketReturns, factorReturns) = AlignedReturns();
            return BarillasShanken.Compare(marketReturns.Values, factorReturns, Categories(), prior);
        });

    private (Series Market, double[][] Factors) AlignedReturns()
    {
        var aligned = Series.Align([.. candidates.Prepend(market).Select(cell.ReturnsOf)]);
        return (aligned[0], [.. aligned.Skip(1).Select(series => series.Values)]);
    }

    /// <summary>The indices of the candidates that exclude each other.</summary>
    private int[][] Categories()
    {
        var categories = new List<int[]>();
        int first = 0;
        foreach (var category in cell.Inputs.On.Skip(1))
        {
            categories.Add([.. Enumerable.Range(first, category.Length)]);
            first += category.Length;
        }

        return [.. categories];
    }
}
