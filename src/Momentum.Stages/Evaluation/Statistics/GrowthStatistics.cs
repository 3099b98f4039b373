using Momentum.Numerics.Performance;
using Momentum.Stages.Evaluation.Cells;
using Momentum.Stages.Measures;

namespace Momentum.Stages.Evaluation.Statistics;

internal static class GrowthStatistics
{
    private const string Introduction =
        "These compound the returns. For an account, which is a strategy that holds cash, they compound its total return, "
        + "interest included, unless the cell sets `excess` or `minus`.";

    private static readonly Statistic Cagr = Of(
        "cagr",
        "The compound annual growth rate: the yearly return that, repeated, gives the same `wealth`.",
        cell => Compounding.AnnualGrowth(cell.Compounded.Values, cell.PeriodsPerYear)
    );

    public static Topic<Statistic> Topic { get; } = new("Growth", Introduction,
    [
        Cagr,
        Cagr with { Word = "net_cagr", Definition = "The compound annual growth rate after trading costs.", FixedVariable = "net_ret" },
        Of("wealth", "What 1 invested at the start has grown to at the end.", cell => Compounding.FinalWealth(cell.Compounded.Values)),
        Of("calmar", "The `cagr` over the size of the `max_drawdown`, both for all the cell's months.", Calmar),
        new(
            "total_return",
            "The `wealth` less one. With the key `year`, it is the return of that calendar year.",
            cell => Compounding.FinalWealth(cell.Compounded.Values) - 1
        )
        {
            TakesKeys = CellKeys.Daily,
            NeedsData = DataNeeds.Dates,
        },
        new(
            "worst_drawdown",
            "The drawdown that ranks `number`, by default the deepest: its depth, the months of its peak, trough and recovery, or the "
                + "number of months from the peak to the recovery or the sample's end.",
            WorstDrawdown
        )
        {
            Terms = ["depth", "peak", "trough", "recovery", "months"],
            TakesKeys = CellKeys.Number,
            NeedsData = DataNeeds.Dates,
        },
    ]);

    private static Statistic Of(string word, string definition, Func<CellData, CellResult> formula) =>
        new(word, definition, formula) { TakesKeys = CellKeys.Daily, NeedsData = DataNeeds.Dates, IsStoredForAccounts = true };

    private static CellResult Calmar(CellData cell)
    {
        double[] returns = cell.Compounded.Values;
        return Compounding.AnnualGrowth(returns, cell.PeriodsPerYear) / Math.Abs(Wealth.MaxDrawdown(returns) ?? 0);
    }

    private static CellResult WorstDrawdown(CellData cell)
    {
        var drawdowns = cell.Once("drawdowns", () => Compounding.Drawdowns(cell.Compounded));
        if (drawdowns.ElementAtOrDefault((cell.Spec.Number ?? 1) - 1) is not { } drawdown)
        {
            return CellResult.NotApplicable;
        }

        return cell.Spec.Term switch
        {
            "depth" => drawdown.Depth,
            "peak" => CellResult.OfText($"{drawdown.Peak}"),
            "trough" => CellResult.OfText($"{drawdown.Trough}"),
            "recovery" => CellResult.OfText(drawdown.Recovery?.ToString() ?? "not yet"),
            _ => drawdown.Months,
        };
    }
}
