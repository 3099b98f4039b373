using OxyPlot;
using OxyPlot.Axes;

namespace Momentum.Stages.Reporting.Charts;

internal static class ChartAxes
{
    /// <summary>A log axis has too few labels to read unless its values span more than this factor.</summary>
    private const double NarrowestLogSpan = 20;

    public static void AddTo(PlotModel model, ExhibitKind kind, IReadOnlyList<ChartCurve> curves)
    {
        double[] xs = [.. curves.SelectMany(curve => curve.Points).Select(point => point.X)];
        double[] ys = [.. curves.SelectMany(curve => curve.Points).Select(point => point.Y)];
        bool wantsLogY = curves[0].IsLog && ys.All(y => y > 0);
        bool wantsLogX = wantsLogY && kind == ExhibitKind.Points && xs.All(x => x > 0);
        model.Axes.Add(Horizontal(curves[0].XLabel, wantsLogX, xs, kind));

        var vertical = Vertical(curves[0].YLabel, wantsLogY, ys);
        if (curves[0].IncludesZero)
        {
            vertical.Minimum = 0;
            vertical.Maximum = Math.Max(1, 1.1 * ys.Max());
            vertical.MinimumMajorStep = 1;
        }

        model.Axes.Add(vertical);
    }

    private static Axis Horizontal(string title, bool wantsLog, double[] values, ExhibitKind kind)
    {
        bool hasWholeSteps = title == TimeAxis.Title || values.All(double.IsInteger);
        double padding = kind == ExhibitKind.Lines ? 0 : 0.05;
        var axis = NewAxis(title, wantsLog, values, pixelsPerLabel: 70);
        axis.Position = AxisPosition.Bottom;
        axis.MajorGridlineStyle = LineStyle.None;
        axis.AxisTitleDistance = 4;
        axis.MinimumMajorStep = hasWholeSteps ? 1 : 0;
        axis.MinimumPadding = padding;
        axis.MaximumPadding = padding;
        return axis;
    }

    private static Axis Vertical(string title, bool wantsLog, double[] values)
    {
        var axis = NewAxis(title, wantsLog, values, pixelsPerLabel: 40);
        axis.Position = AxisPosition.Left;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.AxisTitleDistance = 8;
        axis.MinimumPadding = 0.04;
        axis.MaximumPadding = 0.04;
        return axis;
    }

    private static Axis NewAxis(string title, bool wantsLog, double[] values, double pixelsPerLabel)
    {
        bool isLog = wantsLog && values.Max() / values.Min() > NarrowestLogSpan;
        Axis axis = isLog ? new LogarithmicAxis() : new LinearAxis { IntervalLength = pixelsPerLabel };
        axis.Title = ChartStyle.Text(isLog ? $"{title} (log scale)" : title);
        axis.TicklineColor = ChartStyle.Ink;
        axis.MinorTickSize = 0;
        axis.MajorTickSize = 4;
        axis.MajorGridlineColor = ChartStyle.Gridline;
        axis.LabelFormatter = Label;
        return axis;
    }

    private static string Label(double value)
    {
        // What is smaller still is a zero with rounding error.
        bool needsExponent = Math.Abs(value) is >= 1e6 or (< 1e-5 and > 1e-14);
        return needsExponent ? $"{value:0.#e0}" : $"{Math.Round(value, 10) + 0.0:0.######}";
    }
}
