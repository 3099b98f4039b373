using Momentum.Stages.Reporting.Charts;
using Momentum.Stages.Reporting.Formats;

namespace Momentum.Stages.Reporting.Page.Blocks;

/// <summary>One panel of a figure, and the path that it is also saved under, if any.</summary>
internal sealed record Picture(string? File, string Svg);

internal sealed record FigureBlock(string Name, string Title, IReadOnlyList<Picture> Pictures) : Block(Name, Title)
{
    /// <summary>The same figure, for the page alone.</summary>
    public FigureBlock WithoutFiles() => this with { Pictures = [.. Pictures.Select(picture => picture with { File = null })] };

    /// <summary>Draws a picture for each panel that the curves name.</summary>
    public static FigureBlock Draw(
        string name,
        string title,
        ExhibitKind kind,
        IReadOnlyList<ChartCurve> curves,
        IEnumerable<string> notes,
        bool isSynthetic
    )
    {
        var panels = curves.Where(curve => curve.Points.Count > 0).GroupBy(curve => curve.Panel).ToList();
        var pictures = new List<Picture>();
        foreach (var (index, panel) in panels.Index())
        {
            string svg = Chart.Draw(panel.Key, kind, [.. panel], isSynthetic, $"{Anchor(name)}-{index}");
            pictures.Add(new Picture(OutputPaths.Figure(name, index, panels.Count), svg));
        }

        return new FigureBlock(name, TextTable.CaptionOf(title, isSynthetic), pictures)
        {
            Notes = [.. TextTable.WithLookAheadNote(notes, curves.Select(curve => curve.LookAhead))],
        };
    }
}
