using Momentum.Numerics.Descriptive;
using Momentum.Numerics.Tails;

namespace Momentum.Stages.Factors.Signals;

/// <summary>The mean, deviation and tail means of one asset's window. One object is filled again for each asset.</summary>
internal sealed class WindowMeasures(double[] tails)
{
    private readonly double[] losses = new double[tails.Length];
    private readonly double[] gains = new double[tails.Length];

    /// <summary>The mean of the window, or with a model, the next day's.</summary>
    public double Mean { get; private set; }

    public double WindowMean { get; private set; }

    public double Deviation { get; private set; }

    /// <summary>Minus the mean of the worst days.</summary>
    public double ExpectedLoss(double tail) => losses[Array.IndexOf(tails, tail)];

    /// <summary>The mean of the best days.</summary>
    public double ExpectedGain(double tail) => gains[Array.IndexOf(tails, tail)];

    /// <summary>Measures the returns as they are, and leaves them sorted.</summary>
    public void Observe(Span<double> returns)
    {
        WindowMean = Moments.Mean(returns)!.Value;
        Mean = WindowMean;
        Deviation = Moments.Deviation(returns) ?? 0;
        if (tails.Length > 0)
        {
            returns.Sort();
        }

        for (int t = 0; t < tails.Length; t++)
        {
            losses[t] = EmpiricalTail.ExpectedLoss(returns, tails[t]);
            gains[t] = EmpiricalTail.ExpectedGain(returns, tails[t]);
        }
    }

    public void Forecast(Span<double> returns, TailFit fit, double riskFree)
    {
        WindowMean = Moments.Mean(returns)!.Value;
        Mean = fit.Mean - riskFree;
        Deviation = fit.Volatility;
        new CtsLaw(fit.Alpha, fit.LambdaUp, fit.LambdaDown).TailMeans(tails, losses, gains);
        for (int t = 0; t < tails.Length; t++)
        {
            losses[t] = (fit.Volatility * losses[t]) - Mean;
            gains[t] = (fit.Volatility * gains[t]) + Mean;
        }
    }
}
