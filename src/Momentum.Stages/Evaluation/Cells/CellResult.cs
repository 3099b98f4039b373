namespace Momentum.Stages.Evaluation.Cells;

/// <summary>A point of a curve. One over time has its month.</summary>
internal readonly record struct CurvePoint(double X, double Y, YearMonth? Month = null);

/// <summary>A number, a word or a curve. With none of them it is undefined, unless it does not apply at all.</summary>
internal readonly record struct CellResult(double? Value)
{
    /// <summary>Shown as n/a, and counted under the exhibit.</summary>
    public static CellResult Undefined => default;

    /// <summary>Left blank, as is a strategy's correlation with itself.</summary>
    public static CellResult NotApplicable => OfText("");

    public string? Text { get; init; }

    /// <summary>Replaces the label of the row or curve, where the data decide what it is.</summary>
    public string? Label { get; init; }

    public IReadOnlyList<CurvePoint> Points
    {
        get => field ?? [];
        init;
    }

    public string? XLabel { get; init; }

    public string? YLabel { get; init; }

    /// <summary>Whether it is drawn as a line even among bars or points.</summary>
    public bool IsLine { get; init; }

    public bool HasContent => Value is not null || Text?.Length > 0 || Points.Count > 0;

    public static implicit operator CellResult(double? value) => value is double.NaN ? Undefined : new CellResult(value);

    public static CellResult OfText(string text) => new() { Text = text };

    public static CellResult OfCurve(IEnumerable<CurvePoint> points, string xLabel, string yLabel) =>
        new() { Points = [.. points], XLabel = xLabel, YLabel = yLabel };

    public static CellResult OverTime(Series series, string yLabel)
    {
        var points = series.Points.Select(point => new CurvePoint(TimeAxis.Position(point.Date), point.Value, YearMonth.Of(point.Date)));
        return OfCurve(points, TimeAxis.Title, yLabel);
    }

    /// <summary>A curve over the numbers from one to <paramref name="count"/>, without those at which it is undefined.</summary>
    public static CellResult OverNumbers(int count, Func<int, double?> valueAt, string xLabel, string yLabel)
    {
        var points = new List<CurvePoint>();
        for (int number = 1; number <= count; number++)
        {
            if (valueAt(number) is { } value)
            {
                points.Add(new CurvePoint(number, value));
            }
        }

        return OfCurve(points, xLabel, yLabel);
    }
}
