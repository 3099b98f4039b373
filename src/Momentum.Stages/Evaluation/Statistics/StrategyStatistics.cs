using Momentum.Numerics.Performance;
using Momentum.Stages.Evaluation.Cells;

namespace Momentum.Stages.Evaluation.Statistics;

internal static class StrategyStatistics
{
    private const string Introduction =
        "Each of these names what it is computed on. A strategy's variants are the strategies of its study, or of its preset.";

    public static Topic<Statistic> Topic { get; } = new("Costs, legs and variants", Introduction,
    [
        Of(SampleStatistics.Mean, "net_ret", "net_mean", "The mean return after trading costs."),
        Of(PerformanceStatistics.Sharpe, "net_ret", "net_sharpe", "The annual Sharpe ratio after trading costs."),
        Of(PerformanceStatistics.T, "net_ret", "net_t", "The Newey-West t-statistic of the mean return after trading costs."),
        Of(SampleStatistics.Mean, "long_ret", "long_mean", "The mean return of the assets that are bought."),
        Of(SampleStatistics.Mean, "short_ret", "short_mean", "The mean return of the assets that are sold short."),
        Of(SampleStatistics.Mean, "ret", "log_mean", "The mean of the long leg's log return less the short leg's.") with
        {
            IsInLogs = true,
            NeedsData = DataNeeds.Legs,
        },
        Of(SampleStatistics.Mean, "turnover", "turnover", "The mean of the monthly turnover."),
        OfStrategy(
            "omitted",
            "The number of times that a member of a leg was left out of a month for want of a return or a market value.",
            DataNeeds.Holdings,
            cell => cell.Cut(cell.Strategy.Column("omitted"), cell.Inputs.Subject).Values.Sum()
        ),
        OfStrategy(
            "trials",
            "The number of variants that have a Sharpe ratio in these months and do not look ahead.",
            DataNeeds.Family,
            cell => TrialSharpes(cell).Length
        ),
        OfStrategy(
            "deflated_sharpe",
            "The probability that the true Sharpe ratio before costs is above the best that luck would give among so many `trials` "
                + "(Bailey and López de Prado, 2014), undefined for a strategy that looks ahead.",
            DataNeeds.Family,
            Deflated
        ),
    ]);

    private static Statistic Of(Statistic statistic, string variable, string word, string definition) =>
        statistic with { Word = word, Definition = definition, FixedVariable = variable, IsStored = true };

    private static Statistic OfStrategy(string word, string definition, DataNeeds needs, Func<CellData, CellResult> formula) =>
        new(word, definition, formula) { NeedsKeys = CellKeys.Strategy, NeedsData = needs, UsesVariable = false, IsStored = true };

    private static CellResult Deflated(CellData cell)
    {
        if (cell.Strategy.LookAhead is not null)
        {
            return CellResult.Undefined;
        }

        return DeflatedSharpe.Probability(cell.ReturnsOf(cell.Inputs.Subject!).Values, TrialSharpes(cell));
    }

    /// <summary>A Sharpe ratio earned by looking ahead would widen the trials' spread, and so deflate the honest ones.</summary>
    private static double[] TrialSharpes(CellData cell)
    {
        var family = cell.Inputs.Family!;
        return family.Shared.Get(("trials", cell.Months, cell.SameMonths), () =>
        {
            var tradable = family.Members.Where(strategy => strategy.LookAhead is null).Select(StrategyOrFactor.Of);
            return tradable.Select(strategy => Ratios.Sharpe(cell.ReturnsOf(strategy).Values)).OfType<double>().ToArray();
        });
    }
}
