using Momentum.Stages.Reporting.Page.Blocks;
using Momentum.Stages.Reporting.Page.Sections;

namespace Momentum.Stages.Reporting.Page;

/// <summary>One strategy in words.</summary>
internal sealed record Method(string Name, string Words, string? LookAhead);

/// <summary>Everything that <c>report.liquid</c> shows.</summary>
internal sealed record ReportPage
{
    /// <summary>These say what was left undone, and cast no doubt on the figures that are shown.</summary>
    private static readonly WarningKind[] Routine = [WarningKind.Skipped, WarningKind.NoReturns];

    /// <summary>In the order of the page. A new section is one class, and one line here.</summary>
    private static readonly IReportSection[] Parts =
    [
        new FindingsSection(),
        new TearSheetSections(),
        new SweepSections(),
        new ExhibitSections(),
        new NextMonthSection(),
        new DataSection(),
    ];

    public ReportPage(ReportContext report)
    {
        var inputs = report.Inputs;
        StudyFile = Path.GetFileName(inputs.Study.File);
        SyntheticNotice = inputs.IsSynthetic ? ReportInputs.SyntheticNotice : null;
        var warnings = new StudyWarnings(inputs, report.Database).All();
        var serious = warnings.Where(warning => !Routine.Contains(warning.Kind) && !inputs.Study.Accepted.Contains(warning.Kind));
        Warnings = [.. serious.DistinctBy(warning => warning.Kind).Select(warning => $"{warning}")];
        OtherWarnings = [.. warnings.Select(warning => $"{warning}").Except(Warnings)];
        Sections = [.. Parts.SelectMany(part => part.Build(report))];
        Methods = [.. inputs.Strategies.Select(MethodOf)];
        LineageSvg = LineageDiagram.Svg(inputs.Tasks);
        Files = inputs.Files;
        ResolvedStudy = inputs.Study.Describe();
    }

    public string Css { get; } = EmbeddedFiles.Text(typeof(ReportPage), "report.css");

    public string Version { get; } = Product.Version;

    public string StudyFile { get; }

    public string? SyntheticNotice { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Folded away: the routine ones, those that the study accepts, and all but the first of each kind.</summary>
    public IReadOnlyList<string> OtherWarnings { get; }

    public IReadOnlyList<Section> Sections { get; }

    public IReadOnlyList<Method> Methods { get; }

    public string LineageSvg { get; }

    public IReadOnlyList<FileInput> Files { get; }

    public string ResolvedStudy { get; }

    /// <summary>Each panel that is also saved as a file.</summary>
    public IEnumerable<Picture> Pictures() =>
        Sections
            .SelectMany(section => section.Blocks)
            .OfType<FigureBlock>()
            .SelectMany(figure => figure.Pictures)
            .Where(picture => picture.File is not null);

    private static Method MethodOf(StrategyResults strategy)
    {
        string words = strategy.Description;
        if (strategy.Definition.Cost > 0)
        {
            words += $"; cost {strategy.Definition.Cost:0.###%} one way";
        }

        if (strategy.Definition.CostSignal is { } signal)
        {
            words += $"; each asset's one-way cost from {signal}";
        }

        return new Method(strategy.Name, words, strategy.LookAhead);
    }
}
