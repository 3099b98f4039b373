using Momentum.Stages.Reporting.Formats;

namespace Momentum.Stages.Reporting;

/// <summary>Writes each table as CSV, Markdown and LaTeX.</summary>
internal sealed class TableFilesTask(ReportSubject subject) : WorkTask(StageName.Reporting, "tables")
{
    public override string Settings => subject.Settings;

    public override IEnumerable<Input> Reads => subject.Inputs;

    public static string PathOf(TextTable table, string extension) => OutputPaths.Table(table.Name, extension);

    public override void Build(TaskContext context)
    {
        var (summaries, exhibits) = (new SummaryTables(subject, context.Database), new ExhibitResults(subject, context.Database));
        var papers = exhibits.All.Where(result => result is { IsSkipped: false, Exhibit.Kind: ExhibitKind.Table }).Select(exhibits.Table);
        var scorecards = subject.Study.Papers.Select(paper => exhibits.Scorecard(paper.Name)).OfType<TextTable>();
        foreach (var table in papers.Concat(scorecards).Prepend(summaries.Funnel()).Prepend(summaries.Summary()))
        {
            context.WriteFile(PathOf(table, "csv"), CsvFormat.Write(table));
            context.WriteFile(PathOf(table, "md"), MarkdownFormat.Write(table));
            context.WriteFile(PathOf(table, "tex"), LatexFormat.Write(table));
        }

        // These are lists to sort and filter, not tables to print.
        foreach (var table in (TextTable[])[summaries.DataQuality(), summaries.NextPortfolio()])
        {
            context.WriteFile(PathOf(table, "csv"), CsvFormat.Write(table));
        }
    }
}
