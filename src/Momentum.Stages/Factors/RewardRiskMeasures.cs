using Momentum.Numerics.Descriptive;
using Momentum.Numerics.Tails;

namespace Momentum.Stages.Factors;

/// <summary>
/// The Sharpe, STARR, Rachev and CVaR signals of one window: Rachev et al. (2007), equations 1 to 4, and with a
/// model Choi, Kim and Mitov (2015), equation 9. All that a study asks of a window come from one pass over it.
/// </summary>
internal sealed class RewardRiskMeasures(Market market, DailyWindows windows, int formation, int skip, TailFitsTask? fits)
{
    /// <summary>A risk this small is rounding, and leaves the ratio missing.</summary>
    private const double LeastRisk = 1e-12;

    private readonly List<Signal> signals = [];

    public Market Market => market;

    public TailFitsTask? Fits => fits;

    public IEnumerable<Input> Inputs => [.. windows.Inputs, .. fits is null ? [] : (Input[])[fits.Output(Tables.TailFits)]];

    public void Add(Signal signal) => signals.Add(signal);

    public CrossSection Of(Signal signal, YearMonth month) =>
        market.Cache.Cached(this, month, () => Compute(month)).Sections[signals.IndexOf(signal)];

    public override string ToString() => $"{windows}";

    private static double Ratio(double reward, double risk) => risk > LeastRisk ? reward / risk : double.NaN;

    private Results Compute(YearMonth month)
    {
        var (days, assets) = (windows.Months(month - skip, formation), market.Alive(month));
        double[] tails = [.. signals.SelectMany(signal => (double?[])[signal.Tail, signal.GainTail]).OfType<double>().Distinct()];
        double[] buffer = DailyWindows.Buffer(days),
            losses = new double[tails.Length],
            gains = new double[tails.Length];
        var laws = (fits?.In(month - skip) ?? [])
            .Where(stored => stored.Fit?.Status == TailFitStatus.Fitted)
            .ToDictionary(stored => market.Assets.Of(stored.AssetKey), stored => stored.Fit!.Value);
        double safe = windows.MeanRiskFree(days);

        double[][] values = [.. signals.Select(_ => new double[assets.Length])];
        for (int i = 0; i < assets.Length; i++)
        {
            var returns = DailyWindows.Gather(days, assets[i], buffer);
            double windowMean = Moments.Mean(returns) ?? double.NaN;
            var (mean, deviation) =
                returns.IsEmpty ? (double.NaN, double.NaN)
                : laws.TryGetValue(assets[i], out var fit) ? Forecast(fit, safe, tails, losses, gains)
                : Observe(returns, tails, losses, gains);
            for (int s = 0; s < signals.Count; s++)
            {
                var signal = signals[s];
                double loss = signal.Tail is { } tail ? losses[Array.IndexOf(tails, tail)] : 0;
                double reward = signal.RewardsWindowMean ? windowMean : mean;
                values[s][i] = returns.IsEmpty
                    ? double.NaN
                    : CrossSection.Round(
                        signal.Kind switch
                        {
                            SignalKind.Sharpe => Ratio(reward, deviation),
                            SignalKind.Starr => Ratio(reward, loss),
                            SignalKind.Rachev => Ratio(gains[Array.IndexOf(tails, signal.GainTail!.Value)], loss),
                            _ => -loss,
                        }
                    );
            }
        }

        return new Results([.. values.Select(each => new CrossSection(assets, each).Where(i => double.IsFinite(each[i])))]);
    }

    private static (double Mean, double Deviation) Observe(Span<double> returns, double[] tails, double[] losses, double[] gains)
    {
        var moments = (Moments.Mean(returns)!.Value, Moments.Deviation(returns) ?? 0);
        returns[..(tails.Length > 0 ? returns.Length : 0)].Sort();
        for (int t = 0; t < tails.Length; t++)
        {
            (losses[t], gains[t]) = (EmpiricalTail.ExpectedLoss(returns, tails[t]), EmpiricalTail.ExpectedGain(returns, tails[t]));
        }

        return moments;
    }

    private static (double Mean, double Deviation) Forecast(TailFit fit, double safe, double[] tails, double[] losses, double[] gains)
    {
        double mean = fit.Mean - safe;
        new CtsLaw(fit.Alpha, fit.LambdaUp, fit.LambdaDown).TailMeans(tails, losses, gains);
        for (int t = 0; t < tails.Length; t++)
        {
            (losses[t], gains[t]) = ((fit.Volatility * losses[t]) - mean, (fit.Volatility * gains[t]) + mean);
        }

        return (mean, fit.Volatility);
    }

    private sealed record Results(CrossSection[] Sections) : ISized
    {
        public long Bytes => Sections.Sum(section => section.Bytes);
    }
}
