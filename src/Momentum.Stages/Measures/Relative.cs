using Momentum.Numerics.Descriptive;
using Momentum.Numerics.Performance;
using Momentum.Numerics.Regression;

namespace Momentum.Stages.Measures;

/// <summary>Monthly returns against a benchmark's, in the months that both have. Both must be total returns, or both excess ones.</summary>
internal sealed class Relative
{
    private readonly double[] own;
    private readonly double[] benchmark;

    public Relative(Series returns, Series benchmarkReturns)
    {
        var aligned = Series.Align(returns, benchmarkReturns);
        own = aligned[0].Values;
        benchmark = aligned[1].Values;
    }

    public double? TrackingError => Math.Sqrt(12) * Moments.Deviation(Gaps);

    public double? InformationRatio => Math.Sqrt(12) * Ratios.Sharpe(Gaps);

    public double? Beta => Ols.Fit(own, [benchmark])?.Coefficients[1];

    public double? UpCapture => Capture(ret => ret > 0);

    public double? DownCapture => Capture(ret => ret < 0);

    private double[] Gaps => [.. own.Zip(benchmark, (ours, theirs) => ours - theirs)];

    private double? Capture(Func<double, bool> counts)
    {
        var months = Enumerable.Range(0, own.Length).Where(month => counts(benchmark[month])).ToList();
        return months.Count == 0 ? null : months.Sum(month => own[month]) / months.Sum(month => benchmark[month]);
    }
}
