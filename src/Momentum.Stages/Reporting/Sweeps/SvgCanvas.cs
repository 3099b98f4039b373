using System.Xml;
using System.Xml.Linq;
using Momentum.Stages.Reporting.Formats;

namespace Momentum.Stages.Reporting.Sweeps;

/// <summary>Collects the paths and labels of a picture.</summary>
internal sealed class SvgCanvas
{
    public const string Ink = "#30363d";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly List<XElement> shapes = [];

    public static string Box(double x, double y, double width, double height) =>
        $"M{x:0.#} {y:0.#}h{width:0.##}v{height:0.#}h{-width:0.##}z";

    public static string Line(double x, double y, double toX, double toY) => $"M{x:0.#} {y:0.#}L{toX:0.#} {toY:0.#}";

    /// <summary>A line of no length, which its round ends turn into a dot as wide as the stroke.</summary>
    public static string Dot(double x, double y) => $"M{x:0.#} {y:0.#}h0";

    public static string Diamond(double x, double y) => $"M{x:0.#} {y - 6:0.#}l6 6-6 6-6-6z";

    public void Fill(string path, string colour, double opacity = 1) =>
        AddPath(path, new XAttribute("fill", colour), new XAttribute("fill-opacity", $"{opacity:0.##}"));

    public void Stroke(string path, string colour, double width = 1) =>
        AddPath(
            path,
            new XAttribute("stroke", colour),
            new XAttribute("stroke-width", $"{width:0.#}"),
            new XAttribute("stroke-linecap", "round")
        );

    /// <param name="x">Where its anchor lies.</param>
    /// <param name="y">Its baseline.</param>
    /// <param name="text">Any text.</param>
    /// <param name="anchor">start, middle or end.</param>
    /// <param name="isBold">Whether it is a heading.</param>
    public void Label(double x, double y, string text, string anchor = "start", bool isBold = false)
    {
        var label = new XElement(Svg + "text", new XAttribute("x", $"{x:0.#}"), new XAttribute("y", $"{y:0.#}"), Printable(text));
        label.SetAttributeValue("text-anchor", anchor);
        label.SetAttributeValue("font-weight", isBold ? "600" : null);
        shapes.Add(label);
    }

    public string Finish(double width, double height, string description)
    {
        var picture = new XElement(
            Svg + "svg",
            new XAttribute("viewBox", $"0 0 {width:0} {height:0}"),
            new XAttribute("role", "img"),
            new XAttribute("aria-label", Printable(description)),
            new XAttribute("font-family", "system-ui, Arial, sans-serif"),
            new XAttribute("font-size", "12"),
            new XAttribute("fill", Ink),
            shapes
        );
        return picture.ToString(SaveOptions.DisableFormatting) + "\n";
    }

    private static string Printable(string text) => string.Concat(PlainFormat.Safe(text).Where(XmlConvert.IsXmlChar));

    private void AddPath(string path, params XAttribute[] style)
    {
        if (path.Length > 0)
        {
            shapes.Add(new XElement(Svg + "path", new XAttribute("d", path), style));
        }
    }
}
