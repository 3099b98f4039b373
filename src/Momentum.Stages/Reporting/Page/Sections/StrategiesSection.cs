using Momentum.Stages.Reporting.Formats;
using Momentum.Stages.Reporting.Page.Blocks;

namespace Momentum.Stages.Reporting.Page.Sections;

/// <summary>The answer first: which strategies did best.</summary>
internal sealed class StrategiesSection : IReportSection
{
    public IEnumerable<Section> Build(ReportContext report)
    {
        var leaders = report.Ranking.Leaders();
        var everything = report.Ranking.Summary() with { Title = "Every strategy and period" };
        List<Block> blocks = [new TableBlock(leaders)];
        if (everything.Rows.Count > leaders.Rows.Count)
        {
            blocks.Add(new TableBlock(everything) with { Name = "summary-all", IsFolded = true });
        }

        yield return new Section("answer", "Strategies", blocks) { Lead = Headline([.. report.Ranking.Ranked()]), ShowsWarnings = true };
    }

    private static string Headline(List<StrategyResults> ranked)
    {
        if (ranked.Count == 0)
        {
            return "The study has no strategy with a return.";
        }

        string? firstFamily = ranked[0].Definition.Paper;
        var best = ranked.Find(strategy => strategy.Definition.Paper == firstFamily && strategy.LookAhead is null);
        return best is null ? OnLookAhead(ranked) : $"{OnBest(best)} {OnLookAhead(ranked)}";
    }

    private static string OnBest(StrategyResults best)
    {
        var returns = best.Column("net_ret").Within(best.Definition.Sample);
        return $"{best.Name} has the best net Sharpe ratio among {best.Definition.Paper ?? "this study"}'s tradable strategies. "
            + $"It earned {returns.Values.Average():0.00%} a month after costs from {returns.Span.From} to {returns.Span.Through}.";
    }

    private static string OnLookAhead(List<StrategyResults> ranked)
    {
        int count = ranked.Count(strategy => strategy.LookAhead is not null);
        if (count == 0)
        {
            return "No strategy is known to look ahead.";
        }

        return $"{count} of {Words.Count(ranked.Count, "result")} look ahead, and are marked {TextTable.LookAheadMark}.";
    }
}
