using Momentum.Numerics.Descriptive;

namespace Momentum.Numerics.Inference;

/// <summary>
/// Posterior probabilities of factor models, equally likely beforehand (Barillas and Shanken, 2018). A model's
/// likelihood is ML_U(its factors | market) times ML_R(all other factors | market and its factors). For N series on K
/// regressors X over T months, with residual cross-products S (with a constant) and S_R (without):
/// <code>
/// ML_U = |X'X|^(-N/2) |S|^(-(T-K)/2) Q        ML_R = |X'X|^(-N/2) |S_R|^(-(T-K)/2)
/// Q = (1 + a / (a + k) W / T)^(-(T-K)/2) (1 + k / a)^(-N/2)
/// a = (1 + Sh2) / T        k = (c^2 - 1) Sh2 / F
/// </code>
/// Sh2 is the market's squared Sharpe ratio, W the Wald statistic of the alphas and c the prior multiple. F counts all
/// the candidates, the market too, so every model has the same prior. The result changes with a factor's scale, and
/// Chib, Zeng and Zhao (2020) dispute the priors.
/// </summary>
public static class BarillasShanken
{
    /// <summary>
    /// Every model that holds the market and at most one factor of each category. Each category runs through none and
    /// then its factors, the last category fastest, so the market alone comes first. Null if the series are collinear
    /// or not finite, or if the months do not outnumber them.
    /// </summary>
    /// <param name="market">The market's excess returns.</param>
    /// <param name="factors">The other factors, for the same months. One in no category is priced but never held.</param>
    /// <param name="categories">Indices into <paramref name="factors"/>, none twice.</param>
    /// <param name="priorMultiple">The best Sharpe ratio expected beforehand, as a multiple of the market's; at least one.</param>
    public static ModelProbability[]? Compare(
        double[] market,
        IReadOnlyList<double[]> factors,
        IReadOnlyList<int[]> categories,
        double priorMultiple
    ) => Posteriors(market, factors, categories, priorMultiple, fromMonth: market.Length).SingleOrDefault();

    /// <summary>Entry t is what <see cref="Compare"/> gives on the months up to and including index t.</summary>
    public static ModelProbability[]?[] Recursive(
        double[] market,
        IReadOnlyList<double[]> factors,
        IReadOnlyList<int[]> categories,
        double priorMultiple
    ) => [.. Posteriors(market, factors, categories, priorMultiple, fromMonth: 1)];

    private static IEnumerable<ModelProbability[]?> Posteriors(
        double[] market,
        IReadOnlyList<double[]> factors,
        IReadOnlyList<int[]> categories,
        double priorMultiple,
        int fromMonth
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(priorMultiple, 1);
        foreach (double[] factor in factors)
        {
            Samples.RequireLength(market.Length, factor.Length, nameof(factors));
        }

        // The market goes last, so that a factor's index is also its column.
        double[][] columns = [.. factors, market];
        int marketColumn = factors.Count;
        int[][] models = Models(categories, factors.Count);
        int[][] members = [.. models.Select(model => model.Prepend(marketColumn).ToArray())];
        var sample = new RunningCovariance(columns.Length);
        while (sample.Periods < market.Length)
        {
            sample.Advance(columns);
            if (sample.Periods >= fromMonth)
            {
                double[]? logs = LogLikelihoods(sample, columns.Length, members, priorMultiple);
                yield return logs is null ? null : Normalised(models, logs);
            }
        }
    }

    private static int[][] Models(IReadOnlyList<int[]> categories, int factors)
    {
        int[] listed = [.. categories.SelectMany(category => category)];
        if (listed.Intersect(Enumerable.Range(0, factors)).Count() != listed.Length)
        {
            throw new ArgumentException($"Categories must list indices below {factors}, none twice.", nameof(categories));
        }

        int[][] models = [[]];
        foreach (int[] category in categories)
        {
            models = [.. models.SelectMany(model => Extensions(model, category))];
        }

        return models;
    }

    /// <summary>The model as it is, and then with each factor of the category.</summary>
    private static IEnumerable<int[]> Extensions(int[] model, int[] category)
    {
        yield return model;
        foreach (int factor in category)
        {
            yield return [.. model, factor];
        }
    }

    // No regression is run. A residual determinant is that of all the series over that of the regressors, a raw
    // determinant is the centred one times 1 + Sh2, and W / T is the gain in Sh2 over 1 + Sh2 (Gibbons, Ross and Shanken, 1989).
    private static double[]? LogLikelihoods(RunningCovariance sample, int series, int[][] models, double priorMultiple)
    {
        if (sample.Periods <= series)
        {
            return null;
        }

        int[] allColumns = [.. Enumerable.Range(0, series)];
        if (sample.Of(allColumns) is not { } all || sample.Of(models[0]) is not { } market)
        {
            return null;
        }

        double months = sample.Periods;
        double a = (1 + market.SquaredSharpe) / months;
        double k = (priorMultiple * priorMultiple - 1) * market.SquaredSharpe / series;
        var logs = new double[models.Length];
        for (int i = 0; i < models.Length; i++)
        {
            if (sample.Of(models[i]) is not { } model)
            {
                return null;
            }

            int held = models[i].Length - 1;
            int priced = series - models[i].Length;
            logs[i] = -(priced * Raw(model) + (months - models[i].Length) * (Raw(all) - Raw(model))) / 2;
            if (held > 0)
            {
                double wald = (model.SquaredSharpe - market.SquaredSharpe) / (1 + market.SquaredSharpe);
                double priorTerm = held * (Raw(market) + Math.Log(1 + k / a)) / 2;
                double logResiduals = model.LogDeterminant - market.LogDeterminant + Math.Log(1 + a / (a + k) * wald);
                logs[i] -= priorTerm + (months - 1) * logResiduals / 2;
            }
        }

        return logs;
    }

    /// <summary>The log determinant of the cross-products about zero.</summary>
    private static double Raw((double LogDeterminant, double SquaredSharpe) set) => set.LogDeterminant + Math.Log(1 + set.SquaredSharpe);

    private static ModelProbability[] Normalised(int[][] models, double[] logs)
    {
        double best = logs.Max();
        double total = logs.Sum(log => Math.Exp(log - best));
        return [.. models.Zip(logs, (model, log) => new ModelProbability(model, Math.Exp(log - best) / total))];
    }
}
