using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;

namespace Momentum.Stages.Reporting;

/// <summary>Writes the report as one page that needs no other file, with its figures, lineage and manifest beside it.</summary>
internal sealed class ReportTask(ReportSubject subject) : WorkTask(StageName.Reporting, "report")
{
    private static readonly Lazy<IFluidTemplate> Template = new(() => new FluidParser().Parse(EmbeddedFiles.Text(typeof(ReportTask), "report.liquid")));

    public override string Settings =>
        Hash.Of($"{subject.Settings} {string.Join('\n', subject.PlanWarnings)} {string.Join('\n', subject.Skipped)}");

    public override IEnumerable<FileInput> Files => subject.Files;

    public override IEnumerable<Input> Reads => subject.Inputs;

    /// <summary>The template's parser is slow to start, and can do so while a core is idle.</summary>
    public static void WarmUp() => Task.Run(() => Template.Value);

    public override void Build(TaskContext context)
    {
        var page = new ReportPage(subject, context.Database, context.Parallel);
        var values = new TemplateContext();
        foreach (var (name, value) in page.Values().Where(each => each.Value is not null))
        {
            values.SetValue(name, value!);
        }

        // Everything is encoded unless the template says raw, which it does only for our own SVG and CSS.
        context.WriteFile(Product.ReportFile, Template.Value.Render(values, HtmlEncoder.Create(UnicodeRanges.All)));
        context.WriteFile(Manifest.File, Manifest.Json(subject));
        context.WriteFile(OutputPaths.Lineage, (subject.IsSynthetic ? $"// {ReportSubject.SyntheticNotice}\n" : "") + Lineage.Dot(subject.Tasks));
        foreach (var (file, svg) in page.Pictures)
        {
            context.WriteFile(file, svg);
        }
    }
}
