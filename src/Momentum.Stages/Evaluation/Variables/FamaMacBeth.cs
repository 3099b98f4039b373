using Momentum.Numerics.Descriptive;
using Momentum.Stages.Evaluation.Cells;
using Momentum.Stages.Measures;

namespace Momentum.Stages.Evaluation.Variables;

/// <summary>Each month's regression of the assets' returns on their signals of the month before (Fama and MacBeth, 1973).</summary>
internal static class FamaMacBeth
{
    public const string Constant = "constant";

    private const int SpareAssets = 2;

    /// <summary>The place of <c>term</c> among the coefficients; negative if the regression does not have it.</summary>
    public static int TermOf(CellSpec spec) => spec.On.SelectMany(names => names).Prepend(Constant).ToList().IndexOf(spec.Term!);

    public static Series Slopes(CellData cell, StrategyOrFactor? source)
    {
        var spec = cell.Spec;
        var inputs = cell.Inputs;
        var months = cell.MonthsOf(source).Within(inputs.Universe!.Market.Returns.Months);
        var regression = (spec.On, spec.Rank, spec.Winsorise, inputs.Universe, inputs.Country, months);
        var slopes = cell.OnceFor(regression, () => cell.ByMonth(months, inputs.Signals.Count + 1, month => Coefficients(cell, month)));
        return slopes.ElementAtOrDefault(TermOf(spec)) ?? Series.Empty;
    }

    private static double?[]? Coefficients(CellData cell, YearMonth earned)
    {
        var universe = cell.Inputs.Universe!;
        var returns = universe.Market.Returns;
        var formed = earned - 1;
        string? country = cell.Inputs.Country == Study.AllCountries ? null : cell.Inputs.Country;
        var signals = cell.Inputs.Signals.Select(signal => signal.At(formed)).ToList();

        int[] investable = signals[0].Among(universe.At(formed, country)).Assets;
        int[] withSignals = signals.Skip(1).Aggregate(investable, (assets, signal) => signal.Among(assets).Assets);
        var outcomes = CrossSection.Of(withSignals, asset => returns[asset, earned]);
        if (outcomes.Count < signals.Count + 1 + SpareAssets)
        {
            return null;
        }

        double[][] regressors = [.. signals.Select(signal => Transformed(signal.Among(outcomes.Assets).Values, cell.Spec))];
        return NormalEquations.Fit(outcomes.Values, regressors)?.Cast<double?>().ToArray();
    }

    private static double[] Transformed(double[] values, CellSpec spec)
    {
        if (spec.Rank)
        {
            return Array.ConvertAll(MathNet.Numerics.Statistics.Statistics.Ranks(values), rank => rank / values.Length);
        }

        if (spec.Winsorise is not { } share)
        {
            return values;
        }

        double lowest = Moments.Quantile(values, share)!.Value;
        double highest = Math.Max(lowest, Moments.Quantile(values, 1 - share)!.Value);
        return Array.ConvertAll(values, value => Math.Clamp(value, lowest, highest));
    }
}
