using Momentum.Stages.Reporting.Page.Blocks;

namespace Momentum.Stages.Reporting.Page.Sections;

/// <summary>A part of the report. <c>ReportPage</c> lists them in order.</summary>
internal interface IReportSection
{
    /// <summary>Usually one section, and none if the study has nothing for it to show.</summary>
    IEnumerable<Section> Build(ReportContext report);
}

/// <summary>What a section is built from. A table that it queries must be among those that <see cref="ReportInputs"/> reads.</summary>
internal sealed class ReportContext(ReportInputs inputs, Database database, ParallelOptions parallel)
{
    public ReportInputs Inputs => inputs;

    public Database Database => database;

    public ParallelOptions Parallel => parallel;

    public StrategyRanking Ranking { get; } = new(inputs, database);

    public ListTables Lists { get; } = new(inputs, database);

    public ExhibitResults Exhibits { get; } = new(inputs, database);
}
