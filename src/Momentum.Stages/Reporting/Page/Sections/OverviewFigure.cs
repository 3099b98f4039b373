using Momentum.Numerics.Performance;
using Momentum.Stages.Reporting.Charts;
using Momentum.Stages.Reporting.Page.Blocks;
using Momentum.Stages.Reporting.Page.TearSheets;

namespace Momentum.Stages.Reporting.Page.Sections;

/// <summary>The growth and drawdown of the user's leading strategies, or else of each preset's leader.</summary>
internal static class OverviewFigure
{
    private const int MostLines = 6;

    private const string Query =
        "select strategy, month,\n"
        + "    product(1 + net_ret + if(is_account, short_ret, 0)) over (partition by strategy order by month) as growth\n"
        + "from strategy_returns join portfolios.strategies using (strategy)\norder by all;";

    /// <summary>Null if no strategy has a return.</summary>
    public static FigureBlock? Draw(ReportContext report)
    {
        var shown = Leading(report.Ranking);
        if (shown.Count == 0)
        {
            return null;
        }

        string name = OutputPaths.Overview(report.Inputs.Study);
        var costless = shown.Where(strategy => !strategy.Definition.HasCost).Select(strategy => strategy.Name).ToList();
        string title = costless.Count == 0 ? "Growth and drawdown, after costs" : "Growth and drawdown";
        bool isMixed = costless.Count > 0 && costless.Count < shown.Count;
        string[] notes = isMixed ? [$"No cost is set for {Words.List(costless)}. The other lines are after costs."] : [];
        List<ChartCurve> curves = [.. shown.Select(Growth), .. shown.Select(Drawdown)];
        return FigureBlock.Draw(name, title, ExhibitKind.Lines, curves, notes, report.Inputs.IsSynthetic) with { Sql = Query };
    }

    private static List<StrategyResults> Leading(StrategyRanking ranking)
    {
        var families = ranking.Ranked().GroupBy(strategy => strategy.Definition.Paper).ToList();
        var leading = new List<StrategyResults>();
        foreach (var family in families)
        {
            bool isMainFamily = family.Key is null || families.Count == 1;
            leading.AddRange(StrategyRanking.Best(family, isMainFamily ? MostLines : 1));
        }

        return [.. leading.Take(MostLines)];
    }

    private static ChartCurve Growth(StrategyResults strategy)
    {
        var returns = new TrackRecord(strategy).Growth;
        var wealth = TimeAxis.StartingAt(1, returns with { Values = Wealth.Growth(returns.Values) });
        return CurveOf(strategy, "Cumulative return", "Value of 1 invested", wealth) with { IsLog = true };
    }

    private static ChartCurve Drawdown(StrategyResults strategy)
    {
        var returns = new TrackRecord(strategy).Growth;
        double[] percentages = [.. Wealth.Drawdowns(returns.Values).Select(loss => 100 * loss)];
        return CurveOf(strategy, "Drawdown", "Loss from the peak, %", TimeAxis.StartingAt(0, returns with { Values = percentages }));
    }

    private static ChartCurve CurveOf(StrategyResults strategy, string panel, string yLabel, Series series) =>
        SheetBlocks.OverTime(strategy.Name, yLabel, series) with { Panel = panel, LookAhead = strategy.LookAhead };
}
