using System.Xml;
using Momentum.Stages.Reporting.Formats;
using OxyPlot;

namespace Momentum.Stages.Reporting.Charts;

internal static class ChartStyle
{
    public static readonly OxyColor Ink = OxyColor.Parse("#30363d");
    public static readonly OxyColor Gridline = OxyColor.Parse("#e6e8eb");

    /// <summary>Okabe and Ito's colours, which stay apart under colour blindness. Dashes keep lines apart in grey print.</summary>
    private static readonly string[] Colours = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];

    private static readonly double[]?[] Dashes = [null, null, [5, 2], [2, 1.5], [7, 2, 1.5, 2]];
    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Triangle, MarkerType.Square, MarkerType.Diamond];

    public static OxyColor Colour(int curve) => OxyColor.Parse(Colours[curve % Colours.Length]);

    public static double[]? Dash(int curve) => Dashes[curve % Dashes.Length];

    public static MarkerType Marker(int curve) => Markers[curve % Markers.Length];

    /// <summary>OxyPlot reads ^{ and _{ as markup, and XML cannot hold control characters. Null takes no room.</summary>
    public static string? Text(string text)
    {
        if (text.Length == 0)
        {
            return null;
        }

        string withoutMarkup = PlainFormat.Safe(text).Replace("{", "\u200B{", StringComparison.Ordinal);
        return string.Concat(withoutMarkup.Where(XmlConvert.IsXmlChar));
    }
}
