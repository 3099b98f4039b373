using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Momentum.Stages.Reporting;

/// <summary>Draws one panel of a figure as SVG.</summary>
internal static partial class Chart
{
    private const int Width = 520,
        Height = 300,
        LegendRow = 17,
        LegendLetters = 70;

    /// <summary>Okabe and Ito's colours, which stay apart under colour blindness. Dashes keep lines apart in grey print.</summary>
    private static readonly OxyColor[] Colours =
    [
        .. ((string[])["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]).Select(OxyColor.Parse),
    ];

    private static readonly double[]?[] Dashes = [null, null, [5, 2], [2, 1.5], [7, 2, 1.5, 2]];
    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Triangle, MarkerType.Square, MarkerType.Diamond];
    private static readonly OxyColor Ink = OxyColor.Parse("#30363d"),
        Rule = OxyColor.Parse("#e6e8eb");

    /// <param name="title">The panel's title.</param>
    /// <param name="kind">Lines, bars or points.</param>
    /// <param name="curves">What to draw; the first gives the axes.</param>
    /// <param name="isSynthetic">Marks the picture itself, which may be copied out of the report.</param>
    /// <param name="id">Keeps its clip paths apart from those of other pictures on the page.</param>
    public static string Draw(string title, ExhibitKind kind, IReadOnlyList<Curve> curves, bool isSynthetic, string id)
    {
        var model = new PlotModel
        {
            Title = Plain(isSynthetic ? $"{title}{(title.Length > 0 ? " (synthetic)" : "Synthetic data")}" : title),
            TitleFontSize = 13,
            Subtitle = curves.Any(curve => curve.LookAhead is not null) ? $"{TextTable.LookAheadMark} looks ahead" : null,
            SubtitleFontSize = 10,
            DefaultFont = "Arial",
            TextColor = Ink,
            Background = OxyColors.White,
            PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
            PlotAreaBorderColor = Ink,
            Padding = new OxyThickness(4, 4, 14, 2),
            Culture = System.Globalization.CultureInfo.InvariantCulture,
        };
        var all = curves.SelectMany(curve => curve.Points).ToList();
        bool isLog = curves[0].IsLog && all.All(point => point.Y > 0),
            isScatter = kind == ExhibitKind.Points;
        bool isWhole = curves[0].XLabel == Evaluation.Measures.Curves.TimeAxis || all.All(point => double.IsInteger(point.X));
        var x = NewAxis(
            AxisPosition.Bottom,
            curves[0].XLabel,
            isLog && isScatter && all.All(point => point.X > 0),
            all.Select(point => point.X)
        );
        (x.MinimumMajorStep, x.MinimumPadding, x.MaximumPadding) = (
            isWhole ? 1 : 0,
            kind == ExhibitKind.Lines ? 0 : 0.05,
            kind == ExhibitKind.Lines ? 0 : 0.05
        );
        model.Axes.Add(x);
        model.Axes.Add(NewAxis(AxisPosition.Left, curves[0].YLabel, isLog, all.Select(point => point.Y)));
        foreach (var (index, curve) in curves.Index())
        {
            var series = curve.IsLine && kind != ExhibitKind.Lines ? Guide(curve) : NewSeries(kind, curve, index, curves.Count(each => !each.IsLine));
            series.Title = Plain(curve.LookAhead is null ? curve.Label : $"{curve.Label} {TextTable.LookAheadMark}");
            model.Series.Add(series);
        }

        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomCenter,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendMargin = 2,
                LegendPadding = 2,
                LegendItemSpacing = 14,
            }
        );
        int height = Height + (LegendRow * (model.Series.Sum(series => (series.Title?.Length ?? 0) + 8) / LegendLetters));
        string svg = SvgExporter.ExportToString(model, Width, height, isDocument: false, new TextMeasurer());
        svg = LongDecimals()
            .Replace(svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..], match =>
                match.Groups[1].Success ? match.Value : match.Groups[2].Value
            );
        string label = System.Net.WebUtility.HtmlEncode(
            $"{model.Title} {Plain(curves[0].YLabel)}: {string.Join(", ", model.Series.Select(series => series.Title))}".Trim()
        );
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {Width} {height}\" role=\"img\" aria-label=\"{label}\">"
            + ClipId().Replace(svg.ReplaceLineEndings("\n"), $"$1{id}-")
            + "\n";
    }

    /// <summary>OxyPlot reads ^{ and _{ as markup, and XML cannot hold control characters.</summary>
    private static string? Plain(string text) =>
        text.Length == 0
            ? null
            : string.Concat(
                Formats
                    .PlainFormat.Safe(text)
                    .Replace("{", "\u200B{", StringComparison.Ordinal)
                    .Where(letter => System.Xml.XmlConvert.IsXmlChar(letter))
            );

    private static Axis NewAxis(AxisPosition position, string title, bool isLog, IEnumerable<double> values)
    {
        // A log axis has too few labels to read unless it spans a few powers of ten.
        isLog = isLog && values.Max() / values.Min() > 20;
        Axis axis = isLog ? new LogarithmicAxis() : new LinearAxis { IntervalLength = position == AxisPosition.Left ? 40 : 70 };
        (axis.Position, axis.Title, axis.TicklineColor, axis.MinorTickSize, axis.MajorTickSize) = (
            position,
            Plain(isLog ? $"{title} (log scale)" : title),
            Ink,
            0,
            4
        );
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (position == AxisPosition.Left ? LineStyle.Solid : LineStyle.None, Rule);
        (axis.MinimumPadding, axis.MaximumPadding, axis.AxisTitleDistance) = (0.04, 0.04, position == AxisPosition.Left ? 8 : 4);
        axis.LabelFormatter = value =>
            Math.Abs(value) is >= 1e6 or (< 1e-5 and > 1e-14) ? $"{value:0.#e0}" : $"{Math.Round(value, 10) + 0.0:0.######}";
        return axis;
    }

    /// <summary>A line over bars or points, such as a fitted curve or a confidence band.</summary>
    private static LineSeries Guide(Curve curve)
    {
        var line = new LineSeries { Color = Ink, StrokeThickness = 1 };
        line.Points.AddRange(curve.Points.Select(point => new DataPoint(point.X, point.Y)));
        return line;
    }

    private static XYAxisSeries NewSeries(ExhibitKind kind, Curve curve, int index, int count)
    {
        var colour = Colours[index % Colours.Length];
        if (kind == ExhibitKind.Points)
        {
            var scatter = new ScatterSeries
            {
                MarkerType = Markers[index % Markers.Length],
                MarkerSize = 2,
                MarkerFill = OxyColor.FromAColor(190, colour),
            };
            scatter.Points.AddRange(curve.Points.Select(point => new ScatterPoint(point.X, point.Y)));
            return scatter;
        }

        if (kind == ExhibitKind.Bars)
        {
            var bars = new RectangleBarSeries { FillColor = colour, StrokeThickness = 0 };
            double width =
                0.8
                * (curve.Points.Count > 1 ? curve.Points.Zip(curve.Points.Skip(1)).Min(pair => pair.Second.X - pair.First.X) : 1)
                / count;
            foreach (var (x, y) in curve.Points)
            {
                bars.Items.Add(
                    new RectangleBarItem(x + ((index - (count / 2.0)) * width), 0, x + ((index + 1 - (count / 2.0)) * width), y)
                );
            }

            return bars;
        }

        var line = new LineSeries
        {
            Color = colour,
            StrokeThickness = 1.5,
            Dashes = Dashes[index % Dashes.Length],
            MinimumSegmentLength = 1.5,
        };
        line.Points.AddRange(curve.Points.Select(point => new DataPoint(point.X, point.Y)));
        return line;
    }

    /// <summary>A tenth of a pixel is enough for coordinates; text between tags is matched first, and kept.</summary>
    [GeneratedRegex(@"(>[^<]+<)|(\d\.\d)\d+")]
    private static partial Regex LongDecimals();

    [GeneratedRegex("(<clipPath id=\"|clip-path=\"url\\(#)")]
    private static partial Regex ClipId();
}
