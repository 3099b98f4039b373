using MathNet.Numerics.Distributions;
using Momentum.Numerics.Descriptive;
using Momentum.Numerics.Performance;

namespace Momentum.Stages.Evaluation.Measures;

/// <summary>The curves that a figure can draw.</summary>
internal static class Curves
{
    public const string TimeAxis = "Year";

    private const int DensityPoints = 120,
        Bins = 40,
        LongestLag = 20;

    public static Dictionary<string, Measure> All { get; } =
        new()
        {
            ["level"] = Of(ask => OverTime(ask.Sample, Name(ask)), "horizon"),
            ["growth"] = Of(ask =>
                OverTime(ask.Sample with { Values = Wealth.Growth(ask.SimpleReturns) }, "Value of 1 invested", start: 1)
            ),
            ["drawdown"] = Of(ask => OverTime(ask.Sample with { Values = Wealth.Drawdowns(ask.SimpleReturns) }, "Drawdown", start: 0)),
            ["cumulative"] = Of(ask => OverTime(ask.Sample with { Values = Sums(ask.Sample.Values) }, "Sum of returns", start: 0)),
            ["density"] = Of(ask => Draw(KernelDensity.Estimate(ask.Sample.Values, DensityPoints), Name(ask), "Density"), "horizon"),
            ["histogram"] = Of(
                ask => Draw(Histogram(ask.Sample.Values, ask.Question.Level ?? 1), Name(ask), $"Share of {Steps(ask)}"),
                "horizon",
                "level"
            ),
            ["histogram_kernel"] = Of(
                ask => Draw(Kernel(ask.Sample.Values, ask.Question.Level ?? 1), Name(ask), $"Share of {Steps(ask)}") with { IsLine = true },
                "horizon",
                "level"
            ),
            ["autocorrelation_band"] = new(Need.Sample, Band, ["upper", "lower"]) { Takes = ["daily"] },
            ["normal_quantiles"] = Of(ask => Draw(NormalQuantiles(ask.Sample.Values), "Normal quantile", Name(ask)), "horizon"),
            ["autocorrelation"] = Of(
                ask => Draw(Lags(lag => Correlation.Autocorrelation(ask.Sample.Values, lag)), $"Lag in {Steps(ask)}", "Autocorrelation"),
                "horizon"
            ),
            ["conditions"] = new(Need.Strategy | Need.Scaled | Need.Moments | Need.Number, ask =>
                Draw(Conditions(ask), "Upper partial moment", "Lower partial moment")
            ),
            ["group_mean"] = ByGroup("group_mean", "Mean monthly return"),
            ["group_signal_ratio"] = ByGroup("group_signal_ratio", "Mean signal ratio"),
            ["accuracy_1"] = ByGroup("accuracy_1", "Accuracy ratio AR1"),
            ["accuracy_2"] = ByGroup("accuracy_2", "Accuracy ratio AR2"),
        };

    /// <param name="series">The values.</param>
    /// <param name="name">The title of their axis.</param>
    /// <param name="start">The value just before the first, where there is a natural one.</param>
    public static Answer OverTime(Series series, string name, double? start = null)
    {
        static CurvePoint At(DateOnly date, double value) =>
            new(date.Year + (date.DayOfYear / (DateTime.IsLeapYear(date.Year) ? 366.0 : 365)), value, YearMonth.Of(date));
        var first = series.Count > 0 && start is { } value ? [At((series.Span.From - 1).LastDay, value)] : Array.Empty<CurvePoint>();
        return new Answer
        {
            Points = [.. first, .. series.Points.Where(point => point.Date != default).Select(point => At(point.Date, point.Value))],
            Axes = (TimeAxis, name),
        };
    }

    private static Measure Of(Func<Inquiry, Answer> draw, params string[] takes) => new(Need.Sample, draw) { Takes = ["daily", .. takes] };

    private static Answer Draw(IEnumerable<(double X, double Y)> points, string x, string y) =>
        new() { Points = [.. points.Select(point => new CurvePoint(point.X, point.Y))], Axes = (x, y) };

    private static string Name(Inquiry ask)
    {
        var question = ask.Question;
        string words =
            $"{(question.Horizon is { } months ? $"{months}-month " : "")}{(question.Log ? "log " : "")}{question.Variable.Replace('_', ' ')}";
        return char.ToUpperInvariant(words[0]) + words[1..] + (words.EndsWith("ret", StringComparison.Ordinal) ? "urn" : "");
    }

    private static string Steps(Inquiry ask) => ask.Question.Daily ? "days" : "months";

    private static double[] Sums(double[] values)
    {
        double sum = 0;
        return [.. values.Select(value => sum += value)];
    }

    /// <summary>Up to a quantile, so that one crash does not squeeze all other months into one bar.</summary>
    private static IEnumerable<(double, double)> Histogram(double[] values, double upTo) =>
        Moments.Quantile(values, 0) is { } least && (Moments.Quantile(values, upTo)!.Value - least) / Bins is > 0 and var width
            ? Enumerable
                .Range(0, Bins)
                .Select(bin =>
                    (
                        least + ((bin + 0.5) * width),
                        values.Average(value => Math.Max(0, (int)Math.Ceiling(((value - least) / width) - 1e-9) - 1) == bin ? 1 : 0)
                    )
                )
            : [];

    /// <summary>The kernel density over the histogram's range, times the width of a bar, so that both show a share.</summary>
    private static IEnumerable<(double, double)> Kernel(double[] values, double upTo)
    {
        if (Moments.Quantile(values, 0) is not { } least || Moments.Quantile(values, upTo) is not { } most)
        {
            return [];
        }

        double[] points = MathNet.Numerics.Generate.LinearSpaced(DensityPoints, least, most);
        return points.Zip(KernelDensity.At(values, points), (x, density) => (x, density * (most - least) / Bins));
    }

    /// <summary>Bartlett's 95% bound on the autocorrelation of independent returns.</summary>
    private static Answer Band(Inquiry ask)
    {
        double bound = Normal.InvCDF(0, 1, ask.Question.Term == "upper" ? 0.975 : 0.025) / Math.Sqrt(ask.Sample.Count);
        return Draw(Lags(_ => ask.Sample.Count > 0 ? bound : null), $"Lag in {Steps(ask)}", "Autocorrelation") with { IsLine = true };
    }

    private static IEnumerable<(double, double)> NormalQuantiles(double[] values) =>
        values.Order().Select((value, rank) => (Normal.InvCDF(0, 1, (rank + 0.5) / values.Length), value));

    private static IEnumerable<(double, double)> Lags(Func<int, double?> value) => Numbered(LongestLag, value);

    private static IEnumerable<(double, double)> Numbered(int count, Func<int, double?> value) =>
        Enumerable
            .Range(1, count)
            .Select(number => (X: (double)number, Y: value(number)))
            .Where(point => point.Y is not null)
            .Select(point => (point.X, point.Y!.Value));

    /// <summary>The moments that put each month in this condition: Gao, Leung and Satchell (2017), Figure 2b.</summary>
    private static IEnumerable<(double, double)> Conditions(Inquiry ask) =>
        ask
            .Strategy.Weights("condition")
            .Within(ask.MonthsOf(ask.Subject))
            .Points.Where(month => month.Value == ask.Question.Number)
            .Select(month => ask.Moments!.In(YearMonth.Of(month.Date) - 1))
            .OfType<(double, double)>();

    private static Measure ByGroup(string statistic, string name) =>
        new(GroupStatistics.All[statistic].Needs & ~Need.Number, ask =>
            Draw(
                Numbered(ask.Strategy.Portfolio!.Cohorts.Sort.Groups, group =>
                    GroupStatistics.All[statistic].Compute(ask with { Question = ask.Question with { Number = group } }).Value
                ),
                "Group, from losers to winners",
                name
            )
        );
}
