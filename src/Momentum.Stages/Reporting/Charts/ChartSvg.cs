using System.Net;
using System.Text.RegularExpressions;
using OxyPlot;

namespace Momentum.Stages.Reporting.Charts;

/// <summary>Exports a plot as SVG that scales with the page and can stand beside other pictures on it.</summary>
internal static partial class ChartSvg
{
    private const int Width = 520;
    private const int PlotHeight = 300;
    private const int LegendRowHeight = 17;
    private const int LettersPerLegendRow = 70;
    private const int LettersPerLegendSymbol = 8;

    public static string Export(PlotModel model, string description, string id)
    {
        int legendLetters = model.Series.Sum(series => (series.Title?.Length ?? 0) + LettersPerLegendSymbol);
        int height = PlotHeight + (LegendRowHeight * (legendLetters / LettersPerLegendRow));
        string exported = SvgExporter.ExportToString(model, Width, height, isDocument: false, new TextMeasurer());

        string body = AfterOpeningTag(exported).ReplaceLineEndings("\n");
        body = TextOrLongDecimal().Replace(body, match => match.Groups["text"].Success ? match.Value : match.Groups["tenths"].Value);
        body = ClipId().Replace(body, $"$1{id}-");

        string label = WebUtility.HtmlEncode(description);
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {Width} {height}\" role=\"img\" aria-label=\"{label}\">{body}\n";
    }

    private static string AfterOpeningTag(string svg)
    {
        int start = svg.IndexOf("<svg", StringComparison.Ordinal);
        return svg[(svg.IndexOf('>', start) + 1)..];
    }

    /// <summary>A tenth of a pixel is enough for coordinates; text between tags is matched first, and kept.</summary>
    [GeneratedRegex(@"(?<text>>[^<]+<)|(?<tenths>\d\.\d)\d+")]
    private static partial Regex TextOrLongDecimal();

    [GeneratedRegex("(<clipPath id=\"|clip-path=\"url\\(#)")]
    private static partial Regex ClipId();
}
