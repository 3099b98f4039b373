using Momentum.Numerics.Inference;

namespace Momentum.Stages.Evaluation.Measures;

/// <summary>
/// The posterior probabilities of Barillas and Shanken (2018), on the months that all candidates share. The first
/// item of <c>on</c> is the market, which every model holds; a model takes at most one factor from each other item.
/// </summary>
internal static class ModelComparison
{
    private const Need Candidates = Need.On | Need.AnyCandidates;

    public static Dictionary<string, Measure> Statistics { get; } =
        new()
        {
            ["model_probability"] = new(Candidates | Need.Number, ask =>
                Ranked(ask) is { } model
                    ? new Answer(Final(ask, ask.Question.Prior)?[model].Probability) { Label = Name(ask, model) }
                    : Answer.NotApplicable
            )
            {
                Takes = ["prior", "rank_prior"],
            },
            ["factor_probability"] = new(Candidates | Need.Term, ask =>
                Term(ask) is >= 0 and var term ? Inclusion(Final(ask, ask.Question.Prior), term) : Answer.NotApplicable
            )
            {
                Takes = ["prior"],
            },
        };

    public static Dictionary<string, Measure> Curves { get; } =
        new()
        {
            ["model_probability"] = new(Candidates | Need.Number, ask =>
                Ranked(ask) is { } model
                    ? Through(ask, models => models?[model].Probability) with
                    {
                        Label = Name(ask, model),
                    }
                    : Answer.NotApplicable
            )
            {
                Takes = ["prior", "rank_prior"],
            },
            ["factor_probability"] = new(Candidates | Need.Term, ask =>
                Term(ask) is >= 0 and var term ? Through(ask, models => Inclusion(models, term)) : Answer.NotApplicable
            )
            {
                Takes = ["prior"],
            },
        };

    private static List<Operand> Factors(Inquiry ask) => [.. ask.On.Skip(1).SelectMany(category => category)];

    private static int Term(Inquiry ask) => Factors(ask).FindIndex(operand => operand.Name == ask.Question.Term);

    private static double? Inclusion(ModelProbability[]? models, int factor) =>
        models?.Where(model => model.Factors.Contains(factor)).Sum(model => model.Probability);

    private static string Name(Inquiry ask, int model) =>
        string.Join(
            ' ',
            Final(ask, ask.Question.Prior)!
                [model]
                .Factors.Select(factor => Factors(ask)[factor])
                .Prepend(ask.On[0][0])
                .Select(operand => operand.Label)
        );

    /// <summary>Ranking under one prior keeps a row's model the same across the priors of its columns.</summary>
    private static int? Ranked(Inquiry ask) =>
        Final(ask, ask.Question.Prior) is null
            ? null
            : Final(ask, ask.Question.RankPrior ?? ask.Question.Prior)
                ?.Index()
                .OrderByDescending(model => Math.Round(model.Item.Probability, 12))
                .Select(model => (int?)model.Index)
                .ElementAtOrDefault(ask.Question.Number!.Value - 1);

    private static T Compare<T>(Inquiry ask, Func<double[], double[][], int[][], Series, T> compare)
    {
        var series = Series.Align([.. Factors(ask).Prepend(ask.On[0][0]).Select(ask.ReturnsOf)]);
        int next = 0;
        return compare(
            series[0].Values,
            [.. series[1..].Select(each => each.Values)],
            [.. ask.On.Skip(1).Select(category => category.Select(_ => next++).ToArray())],
            series[0]
        );
    }

    private static ModelProbability[]? Final(Inquiry ask, double prior) =>
        ask.Once($"models {prior}", () =>
            Compare(ask, (market, factors, categories, _) => BarillasShanken.Compare(market, factors, categories, prior))
        );

    private static Answer Through(Inquiry ask, Func<ModelProbability[]?, double?> probability)
    {
        var history = ask.Once("models through time", () =>
            Compare(ask, (market, factors, categories, months) =>
                months.Dates.Zip(BarillasShanken.Recursive(market, factors, categories, ask.Question.Prior)).ToList()
            )
        );
        return Measures.Curves.OverTime(Series.Of(history.Select(month => (month.First, probability(month.Second)))), "Probability");
    }
}
