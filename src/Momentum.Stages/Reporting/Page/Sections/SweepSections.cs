using Momentum.Stages.Reporting.Formats;
using Momentum.Stages.Reporting.Page.Blocks;
using Momentum.Stages.Reporting.Sweeps;

namespace Momentum.Stages.Reporting.Page.Sections;

/// <summary>A section for each sweep, which shows the whole distribution and names no best variant.</summary>
internal sealed class SweepSections : IReportSection
{
    private const string OneToAColumn =
        "Each column is a variant, and the marks beneath it are its choices. The pale bars are 95% confidence intervals of the mean.";

    private const string SeveralToAColumn =
        "Each column holds a hundredth of the variants, and shows their median; it is blue if most of them are significant. "
        + "The pale band is their median 95% confidence interval of the mean. "
        + "The darker a mark beneath, the more of them made that choice.";

    private const string VariantNote =
        "The view sweep_variants names every variant, and the command momentum variant prints one as a strategy for your study.";

    public IEnumerable<Section> Build(ReportContext report) => SweepOutcomes.Load(report.Inputs, report.Database).Select(SectionOf);

    private static Section SectionOf(SweepOutcomes outcomes)
    {
        var tables = new SweepTables(outcomes);
        List<Block> blocks = [.. tables.All().Select(table => new TableBlock(table))];
        if (outcomes.Variants.Count > 0)
        {
            blocks.Insert(0, Figure(outcomes) with { Sql = tables.Query });
        }

        string name = outcomes.Sweep.Name;
        return new Section($"sweep-{name}", $"Sweep {name}", blocks) { Lead = new SweepWording(outcomes).Paragraph() };
    }

    /// <summary>Without costs the net curve would repeat the gross one, so the t-statistics take its place.</summary>
    private static FigureBlock Figure(SweepOutcomes outcomes)
    {
        bool hasCosts = outcomes.Sweep.Variants.Any(variant => variant.Definition.HasCost);
        Measure[] measures = [Measure.Mean, hasCosts ? Measure.NetMean : Measure.T];
        string name = OutputPaths.OfSweep(outcomes.Sweep, "curve");
        var pictures = new List<Picture>();
        foreach (var (panel, measure) in measures.Index())
        {
            if (SpecificationCurve.Draw(outcomes, measure) is { } svg)
            {
                pictures.Add(new Picture(OutputPaths.Figure(name, panel, measures.Length), svg));
            }
        }

        string[] notes = [outcomes.Variants.Count > SpecificationCurve.MostColumns ? SeveralToAColumn : OneToAColumn, VariantNote];
        return new FigureBlock(name, TextTable.CaptionOf("Specification curve", outcomes.IsSynthetic), pictures)
        {
            Notes = [.. TextTable.WithLookAheadNote(notes, outcomes.All.Select(outcome => outcome.LookAhead).Distinct())],
        };
    }
}
