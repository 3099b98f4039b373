using Momentum.Stages.Reporting.Page.Blocks;

namespace Momentum.Stages.Reporting.Page.Sections;

/// <summary>The portfolio to hold after the last month of data.</summary>
internal sealed class NextMonthSection : IReportSection
{
    public IEnumerable<Section> Build(ReportContext report)
    {
        var portfolio = report.Lists.NextPortfolio();
        if (portfolio.Rows.Count > 0)
        {
            yield return new Section("next", "Next month", [TableBlock.Shortened(portfolio) with { IsFolded = true }]);
        }
    }
}
