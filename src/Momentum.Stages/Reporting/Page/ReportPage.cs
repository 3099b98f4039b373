using Momentum.Stages.Reporting.Page.Blocks;
using Momentum.Stages.Reporting.Page.Sections;

namespace Momentum.Stages.Reporting.Page;

/// <summary>One strategy in words.</summary>
internal sealed record Method(string Name, string Words, string? LookAhead);

/// <summary>Everything that <c>report.liquid</c> shows.</summary>
internal sealed record ReportPage
{
    /// <summary>In the order of the page. A new section is one class, and one line here.</summary>
    private static readonly IReportSection[] Parts =
    [
        new StrategiesSection(),
        new GrowthSection(),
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
        Warnings = new StudyWarnings(inputs, report.Database).All().ConvertAll(warning => $"{warning}");
        Unaudited = [.. inputs.Strategies.SelectMany(strategy => strategy.OwnQueries).Distinct()];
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

    /// <summary>The study's own SQL signals, which nothing but the audit keeps from looking ahead.</summary>
    public IReadOnlyList<string> Unaudited { get; }

    public IReadOnlyList<Section> Sections { get; }

    public IReadOnlyList<Method> Methods { get; }

    public string LineageSvg { get; }

    public IReadOnlyList<FileInput> Files { get; }

    public string ResolvedStudy { get; }

    /// <summary>Each panel drawn, which is also saved as a file.</summary>
    public IEnumerable<Picture> Pictures() =>
        Sections.SelectMany(section => section.Blocks).OfType<FigureBlock>().SelectMany(figure => figure.Pictures);

    private static Method MethodOf(StrategyResults strategy)
    {
        string words = strategy.Description;
        if (strategy.Definition.Cost > 0)
        {
            words += $"; cost {strategy.Definition.Cost:0.###%} one way";
        }

        return new Method(strategy.Name, words, strategy.LookAhead);
    }
}
