using Momentum.Stages.Reporting.Page.Blocks;
using Momentum.Stages.Reporting.Page.TearSheets;

namespace Momentum.Stages.Reporting.Page.Sections;

/// <summary>A tear sheet for each of the user's leading strategies.</summary>
internal sealed class TearSheetSections : IReportSection
{
    public IEnumerable<Section> Build(ReportContext report)
    {
        var strategies = report.WithTearSheets;
        bool isSynthetic = report.Inputs.IsSynthetic;
        var nextMonth = report.Lists.NextPortfolio(strategies).Rows.ToLookup(row => row.Labels[0]);
        var sheets = strategies.Select((strategy, index) => new TearSheet(strategy, index + 1)).ToList();
        var parts = new List<(int Sheet, Func<IEnumerable<Block?>> Make)>();
        foreach (var (index, strategy) in strategies.Index())
        {
            var ofSheet = sheets[index].Parts(report.Database, [.. nextMonth[strategy.Name]], isSynthetic);
            parts.AddRange(ofSheet.Select(make => (index, make)));
        }

        var made = new List<Block>[parts.Count];
        Parallel.For(0, parts.Count, report.Parallel, index => made[index] = [.. parts[index].Make().OfType<Block>()]);
        IEnumerable<Block> BlocksOf(int sheet) => made.Where((_, index) => parts[index].Sheet == sheet).SelectMany(blocks => blocks);

        return sheets.Select((sheet, index) => sheet.ToSection(BlocksOf(index), isSynthetic));
    }
}
