using Momentum.Stages.Reporting.Page.Blocks;

namespace Momentum.Stages.Reporting.Page.Sections;

/// <summary>The start of the list of next month's portfolios, for the strategies that have no tear sheet to show theirs.</summary>
internal sealed class NextMonthSection : IReportSection
{
    /// <summary>A large grid has millions of positions, so only the first strategies are read.</summary>
    private const int StrategiesAtOnce = 4;

    public IEnumerable<Section> Build(ReportContext report)
    {
        var withNextMonth = report.Database.List($"select task from portfolios.next_months", row => row.Integer(0)).ToHashSet();
        var others = report.Inputs.Strategies.Except(report.WithTearSheets);
        var listed = others.Where(strategy => withNextMonth.Contains(strategy.Root.Task.Id));
        var batches = listed.OrderBy(strategy => strategy.Name, StringComparer.Ordinal).Chunk(StrategiesAtOnce);
        if (batches.Select(report.Lists.NextPortfolio).FirstOrDefault(table => table.Rows.Count > 0) is { } first)
        {
            var shown = first with
            {
                Rows = [.. first.Rows.Take(TableBlock.LongestList)],
                Notes = ["The first positions of the strategies that have no tear sheet. The CSV has every strategy's."],
            };
            yield return new Section("next", "Next month", [new TableBlock(shown) { IsFolded = true }]);
        }
    }
}
