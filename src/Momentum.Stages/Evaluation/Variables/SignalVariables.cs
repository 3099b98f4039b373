using Momentum.Stages.Evaluation.Cells;
using Momentum.Stages.Measures;

namespace Momentum.Stages.Evaluation.Variables;

internal static class SignalVariables
{
    private const string Introduction =
        "Each is dated by the month in which the return is earned, and is cut to the sample by that date, so its signal may be older "
        + "than the sample. A strategy's scaling plays no part.";

    public static Variable Slope { get; } = new(
        "slope",
        "The coefficient on the signal `term`, or on `constant`, when the month's returns are regressed on last month's values of the "
            + "signals in `on`, over the investable assets that have them all. A month needs two more assets than coefficients.",
        FamaMacBeth.Slopes
    )
    {
        NeedsKeys = CellKeys.On | CellKeys.Term,
        TakesKeys = CellKeys.Rank | CellKeys.Winsorise,
        NeedsData = DataNeeds.Signals | DataNeeds.Universe,
        IsSignalTest = true,
    };

    public static Variable RankIc { get; } = OfHorizon(
        "ic",
        "Spearman's correlation of the month's returns with the signal on which the assets were ranked `number` months before, "
            + "given ten assets.",
        RankCorrelations
    );

    public static Variable EventReturn { get; } = OfHorizon(
        "event_ret",
        "The return of the top group less that of the bottom group, in the cohort formed `number` months before, over the members "
            + "that have a return.",
        EventReturns
    );

    public static Topic<Variable> Topic { get; } = new("Monthly tests of a signal", Introduction, [Slope, RankIc, EventReturn]);

    /// <summary>A series for each of the horizons.</summary>
    public static Series[] RankCorrelations(CellData cell, StrategyOrFactor source, int[] horizons)
    {
        var correlations = new RankCorrelations(source.Strategy!.Portfolio!.Cohorts.Ranking);
        return ByHorizon(cell, source, horizons, (earned, ahead) => correlations.Between(earned - ahead, earned));
    }

    /// <summary>A series for each of the horizons.</summary>
    public static Series[] EventReturns(CellData cell, StrategyOrFactor source, int[] horizons)
    {
        var portfolio = source.Strategy!.Portfolio!;
        int longest = horizons.Max();
        double[] Spreads(YearMonth formed)
        {
            var groups = portfolio.Cohorts[formed].Groups;
            double[] top = portfolio.Weigher.Path(groups[^1], longest);
            return [.. top.Zip(portfolio.Weigher.Path(groups[0], longest), (high, low) => high - low)];
        }

        var byCohort = new SharedResults();
        return ByHorizon(cell, source, horizons, (earned, ahead) => byCohort.Get(earned - ahead, () => Spreads(earned - ahead))[ahead - 1]);
    }

    private static Variable OfHorizon(string word, string definition, Func<CellData, StrategyOrFactor, int[], Series[]> formula) =>
        new(word, definition, (cell, source) => AtHorizon(cell, source!, formula))
        {
            NeedsKeys = CellKeys.Strategy | CellKeys.Number,
            NeedsData = DataNeeds.Members | DataNeeds.EarlierCohorts,
            IsSignalTest = true,
        };

    private static Series AtHorizon(CellData cell, StrategyOrFactor source, Func<CellData, StrategyOrFactor, int[], Series[]> formula)
    {
        int ahead = cell.Spec.Number!.Value;
        return cell.OnceFor((formula, source.Name, ahead, cell.MonthsOf(source)), () => formula(cell, source, [ahead])[0]);
    }

    private static Series[] ByHorizon(CellData cell, StrategyOrFactor source, int[] horizons, Func<YearMonth, int, double?> valueOf)
    {
        var months = cell.MonthsOf(source).Within(source.Strategy!.Portfolio!.Market.Returns.Months);
        return cell.ByMonth(months, horizons.Length, earned => Array.ConvertAll(horizons, ahead => valueOf(earned, ahead)));
    }
}
