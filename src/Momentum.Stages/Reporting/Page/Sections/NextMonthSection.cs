using Momentum.Stages.Reporting.Page.Blocks;

namespace Momentum.Stages.Reporting.Page.Sections;

/// <summary>The portfolio to hold after the last month of data, unless the tear sheets show every strategy's.</summary>
internal sealed class NextMonthSection : IReportSection
{
    public IEnumerable<Section> Build(ReportContext report)
    {
        var portfolio = report.NextPortfolio;
        var shownAlready = report.WithTearSheets.Select(strategy => strategy.Name).ToHashSet();
        if (portfolio.Rows.Any(row => !shownAlready.Contains(row.Labels[0])))
        {
            yield return new Section("next", "Next month", [TableBlock.Shortened(portfolio) with { IsFolded = true }]);
        }
    }
}
