using Momentum.Stages.Reporting.Formats;
using OxyPlot;
using OxyPlot.Series;

namespace Momentum.Stages.Reporting.Charts;

/// <summary>Turns curves into OxyPlot's lines, bars and points.</summary>
internal static class ChartSeries
{
    /// <summary>The share of the step between two values that their bars fill.</summary>
    private const double BarFill = 0.8;

    public static void AddTo(PlotModel model, ExhibitKind kind, IReadOnlyList<ChartCurve> curves)
    {
        int barsPerValue = curves.Count(curve => !curve.IsLine);
        foreach (var (index, curve) in curves.Index())
        {
            int barsBefore = curves.Take(index).Count(earlier => !earlier.IsLine);
            XYAxisSeries series = kind switch
            {
                ExhibitKind.Lines => Line(curve, index),
                _ when curve.IsLine => Guide(curve),
                ExhibitKind.Bars => Bars(curve, index, barsBefore, barsPerValue),
                _ => Points(curve, index),
            };
            series.Title = ChartStyle.Text(curve.LookAhead is null ? curve.Label : $"{curve.Label} {TextTable.LookAheadMark}");
            model.Series.Add(series);
        }
    }

    private static LineSeries Line(ChartCurve curve, int index)
    {
        var line = new LineSeries
        {
            Color = ChartStyle.Colour(index),
            StrokeThickness = 1.5,
            Dashes = ChartStyle.Dash(index),
            MinimumSegmentLength = 1.5,
        };
        line.Points.AddRange(curve.Points.Select(point => new DataPoint(point.X, point.Y)));
        return line;
    }

    /// <summary>A line over bars or points, such as a fitted curve or a confidence band.</summary>
    private static LineSeries Guide(ChartCurve curve)
    {
        var line = new LineSeries { Color = ChartStyle.Ink, StrokeThickness = 1 };
        line.Points.AddRange(curve.Points.Select(point => new DataPoint(point.X, point.Y)));
        return line;
    }

    private static ScatterSeries Points(ChartCurve curve, int index)
    {
        var scatter = new ScatterSeries
        {
            MarkerType = ChartStyle.Marker(index),
            MarkerSize = 2,
            MarkerFill = OxyColor.FromAColor(190, ChartStyle.Colour(index)),
        };
        scatter.Points.AddRange(curve.Points.Select(point => new ScatterPoint(point.X, point.Y)));
        return scatter;
    }

    private static RectangleBarSeries Bars(ChartCurve curve, int index, int barsBefore, int barsPerValue)
    {
        var steps = curve.Points.Zip(curve.Points.Skip(1), (point, next) => next.X - point.X);
        double width = BarFill * steps.DefaultIfEmpty(1).Min() / barsPerValue;
        double left = (barsBefore - (barsPerValue / 2.0)) * width;
        double right = (barsBefore + 1 - (barsPerValue / 2.0)) * width;
        var bars = new RectangleBarSeries { FillColor = ChartStyle.Colour(index), StrokeThickness = 0 };
        foreach (var (x, y) in curve.Points)
        {
            bars.Items.Add(new RectangleBarItem(x + left, 0, x + right, y));
        }

        return bars;
    }
}
