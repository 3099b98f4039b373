using System.Globalization;
using Momentum.Stages.Reporting.Formats;
using OxyPlot;
using OxyPlot.Legends;

namespace Momentum.Stages.Reporting.Charts;

/// <summary>A curve ready to draw, with the titles of its panel and axes.</summary>
internal sealed record ChartCurve(string Panel, string Label, string XLabel, string YLabel, IReadOnlyList<(double X, double Y)> Points)
{
    public bool IsLog { get; init; }

    /// <summary>Whether the vertical axis starts at zero, as it should for a count.</summary>
    public bool IncludesZero { get; init; }

    public string? LookAhead { get; init; }

    /// <summary>Whether it is drawn as a line even among bars or points.</summary>
    public bool IsLine { get; init; }
}

/// <summary>Draws one panel of a figure as SVG.</summary>
internal static class Chart
{
    /// <param name="title">The panel's title.</param>
    /// <param name="kind">Lines, bars or points.</param>
    /// <param name="curves">What to draw; the first gives the axes.</param>
    /// <param name="isSynthetic">Marks the picture itself, which may be copied out of the report.</param>
    /// <param name="id">Keeps its clip paths apart from those of other pictures on the page.</param>
    public static string Draw(string title, ExhibitKind kind, IReadOnlyList<ChartCurve> curves, bool isSynthetic, string id)
    {
        var model = NewModel(isSynthetic ? MarkSynthetic(title) : title);
        if (curves.Any(curve => curve.LookAhead is not null))
        {
            model.Subtitle = $"{TextTable.LookAheadMark} looks ahead";
        }

        ChartAxes.AddTo(model, kind, curves);
        ChartSeries.AddTo(model, kind, curves);
        model.Legends.Add(NewLegend());

        string legend = string.Join(", ", model.Series.Select(series => series.Title));
        string description = $"{model.Title} {ChartStyle.Text(curves[0].YLabel)}: {legend}".Trim();
        return ChartSvg.Export(model, description, id);
    }

    private static string MarkSynthetic(string title) => title.Length > 0 ? $"{title} (synthetic)" : "Synthetic data";

    private static PlotModel NewModel(string title) =>
        new()
        {
            Title = ChartStyle.Text(title),
            TitleFontSize = 13,
            SubtitleFontSize = 10,
            DefaultFont = "Arial",
            TextColor = ChartStyle.Ink,
            Background = OxyColors.White,
            PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
            PlotAreaBorderColor = ChartStyle.Ink,
            Padding = new OxyThickness(4, 4, 14, 2),
            Culture = CultureInfo.InvariantCulture,
        };

    private static Legend NewLegend() =>
        new()
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendMargin = 2,
            LegendPadding = 2,
            LegendItemSpacing = 14,
        };
}
