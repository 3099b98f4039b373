using Momentum.Stages.Reporting.Page.Blocks;

namespace Momentum.Stages.Reporting.Page.Sections;

/// <summary>A part of the report. <c>ReportPage</c> lists them in order.</summary>
internal interface IReportSection
{
    /// <summary>Usually one section, and none if the study has nothing for it to show.</summary>
    IEnumerable<Section> Build(ReportContext report);
}
