using Momentum.Stages.Reporting.Formats;
using Momentum.Stages.Reporting.Sweeps;

namespace Momentum.Stages.Reporting;

/// <summary>Writes each table as CSV, Markdown and LaTeX.</summary>
internal sealed class TableFilesTask(ReportInputs inputs) : WorkTask(StageName.Reporting, "tables")
{
    public override string Settings => inputs.Settings;

    public override IEnumerable<Input> Reads => inputs.Reads;

    public override void Build(TaskContext context)
    {
        var lists = new ListTables(inputs, context.Database);
        var exhibits = new ExhibitResults(inputs, context.Database);
        var madeTables = exhibits.All.Where(result => !result.IsSkipped && result.Exhibit.Kind == ExhibitKind.Table);

        List<TextTable> printed = [new StrategyRanking(inputs, context.Database).Summary(), lists.Funnel()];
        printed.AddRange(SweepOutcomes.Load(inputs, context.Database).SelectMany(sweep => new SweepTables(sweep).All()));
        printed.AddRange(madeTables.Select(exhibits.Table));
        printed.AddRange(inputs.Study.Papers.Select(paper => exhibits.Scorecard(paper.Name)).OfType<TextTable>());
        foreach (var table in printed)
        {
            WriteCsv(context, table);
            context.WriteFile(OutputPaths.Table(table.Name, "md"), MarkdownFormat.Write(table));
            context.WriteFile(OutputPaths.Table(table.Name, "tex"), LatexFormat.Write(table));
        }

        // These are lists to sort and filter, not tables to print.
        WriteCsv(context, lists.DataQuality());
        WriteCsv(context, lists.NextPortfolio());
    }

    private static void WriteCsv(TaskContext context, TextTable table) =>
        context.WriteFile(OutputPaths.Table(table.Name, "csv"), CsvFormat.Write(table));
}
