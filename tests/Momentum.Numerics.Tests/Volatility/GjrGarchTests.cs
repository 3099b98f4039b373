using MathNet.Numerics.Distributions;
using Momentum.Numerics.Volatility;
using static Momentum.Numerics.Tests.Descriptive.Figures;

namespace Momentum.Numerics.Tests.Volatility;

public class GjrGarchTests
{
    // SciPy's Nelder-Mead on the same likelihood and series. Using values alone, it is good to about seven digits.
    [Fact]
    public void Fit_MatchesSciPy()
    {
        var shocks = Enumerable.Range(0, 1500).Select(t => Normal.InvCDF(0, 1, ((7919L * t * t + 13 * t) % 10007 + 0.5) / 10007));
        var fit = GjrGarch.Fit(Simulate(shocks));
        Close([0.05691551, 0.05671308, 0.04165105, 0.16890940, 0.81368964], [fit.Mu, fit.Omega, fit.Alpha, fit.Gamma, fit.Beta], 1e-6);
        Close(-1989.14345376, fit.LogLikelihood, 1e-7);
        Close([2.00747868, 0.99163916], [fit.Forecasts[0], fit.Forecasts[^1]], 1e-6);
    }

    [Fact]
    public void Fit_RecoversKnownParameters()
    {
        var fit = GjrGarch.Fit(Simulate(Normals(new SeededRandom(1), 50_000, 0, 1)));
        Close([0.05, 0.05, 0.04, 0.12, 0.85, 0.95], [fit.Mu, fit.Omega, fit.Alpha, fit.Gamma, fit.Beta, fit.Persistence], 0.015);
    }

    [Fact]
    public void Fit_DoesNotDependOnUnits()
    {
        double[] percent = Simulate(Normals(new SeededRandom(2), 2000, 0, 1));
        var large = GjrGarch.Fit(percent);
        var small = GjrGarch.Fit([.. percent.Select(r => r / 100)]);
        Close([large.Persistence, large.Mu, large.Omega], [small.Persistence, 100 * small.Mu, 1e4 * small.Omega], 1e-10);
        Close(large.Forecasts, small.Forecasts.Select(volatility => 100 * volatility), 1e-9);
        Close(large.LogLikelihood + 2000 * Math.Log(100), small.LogLikelihood, 1e-7);
    }

    // A constant variance is a special case, with a closed-form likelihood. Such data push the search onto its bounds.
    [Fact]
    public void Fit_WithoutClusteringIsNoWorseThanAConstantVariance() => Assert.All(Enumerable.Range(0, 20), seed =>
        {
            double[] returns = Normals(new SeededRandom(seed), 300, 0, 0.01);
            double mean = returns.Average();
            double variance = returns.Average(r => (r - mean) * (r - mean));
            var fit = GjrGarch.Fit(returns);
            Assert.True(fit.LogLikelihood >= -150 * (Math.Log(2 * Math.PI * variance) + 1));
            Assert.True(fit.Omega > 0 && fit.Alpha >= 0 && fit.Alpha + fit.Gamma >= 0 && fit.Beta is >= 0 and <= 1);
        });

    [Fact]
    public void Fit_IsNullWhenShortOrFlat() =>
        Assert.All([GjrGarch.Fit([]), GjrGarch.Fit(Market), GjrGarch.Fit([.. Flat, .. Flat])], Assert.Null);

    private static double[] Simulate(IEnumerable<double> shocks)
    {
        List<double> returns = [];
        double variance = 1;
        foreach (double shock in shocks)
        {
            double error = Math.Sqrt(variance) * shock;
            returns.Add(0.05 + error);
            variance = 0.05 + (0.04 + (error < 0 ? 0.12 : 0)) * error * error + 0.85 * variance;
        }

        return [.. returns];
    }
}
