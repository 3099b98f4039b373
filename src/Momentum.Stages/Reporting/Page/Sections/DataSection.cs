using Momentum.Stages.Reporting.Page.Blocks;

namespace Momentum.Stages.Reporting.Page.Sections;

/// <summary>What the screens removed, and what looks suspect.</summary>
internal sealed class DataSection : IReportSection
{
    public IEnumerable<Section> Build(ReportContext report)
    {
        // Each paper brings its own universes, which makes the funnel long.
        bool isFunnelLong = report.Inputs.Study.Papers.Count > 1;
        List<Block> blocks = [new TableBlock(report.Lists.Funnel()) { IsFolded = isFunnelLong }];
        var quality = report.Lists.DataQuality();
        if (quality.Rows.Count > 0)
        {
            blocks.Add(TableBlock.Shortened(quality));
        }

        yield return new Section("data", "Data and screening", blocks);
    }
}
