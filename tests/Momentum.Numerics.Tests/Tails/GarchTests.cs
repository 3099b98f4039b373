using MathNet.Numerics.Statistics;
using Momentum.Numerics.Tails;

namespace Momentum.Numerics.Tests.Tails;

public class GarchTests
{
    [Theory]
    [InlineData(21, new[] { 0.1, 0.3, -0.5, 0.1, 0.9, 0.1, 0.125 })]
    [InlineData(126, new[] { -0.2, -0.9, 0.98, 1.5, 0.2, 0.9, 0.4 })]
    [InlineData(5000, new[] { 0, 0.5, -0.2, 0.01, 0.999, 0.05, 0.01 })]
    public void Evaluate_MatchesThePlainVersion(int days, double[] point)
    {
        double[] y = [.. PlainModel.Simulate(days, 1).Select(x => 100 * x)];
        double[] gradient = new double[7];
        var likelihood = new GarchLikelihood();
        likelihood.Load(y, y.Average(), 1);

        Assert.Equal(PlainModel.Garch(y, point).LogLikelihood, likelihood.Evaluate(point, gradient), 1e-12 * days);
        Assert.All(PlainModel.Gradient(at => PlainModel.Garch(y, at).LogLikelihood, point, 1e-6), (slope, i) =>
            Assert.Equal(slope, gradient[i], 1e-6 * (days + Math.Abs(slope)))
        );
    }

    [Fact]
    public void Fit_RecoversKnownParameters()
    {
        double[] returns = PlainModel.Simulate(50_000, 1);
        double[] truth = [0.0005, 0.5, -0.2, 5e-6, 0.95, 0.1, 1 / 6.0];
        double deviation = returns.PopulationStandardDeviation();
        double[] units = [deviation, 1, 1, deviation * deviation, 1, 1, 1];
        double[] allowed = [1e-4, 0.04, 0.04, 1e-6, 0.01, 0.01, 0.015];
        var fitter = new GarchFitter();
        Assert.NotNull(fitter.Fit(returns, returns.Average(), deviation));
        Assert.All(truth, (value, i) => Assert.Equal(value, fitter.Parameters[i] * units[i], allowed[i]));
    }

    [Fact]
    public void Fit_ForecastsAsThePlainVersionDoes()
    {
        var returns = PlainModel.Simulate(126, 2);
        var fitter = new GarchFitter();
        double deviation = returns.PopulationStandardDeviation();
        var fit = fitter.Fit(returns, returns.Average(), deviation).Value;
        var plain = PlainModel.Garch([.. returns.Select(x => x / deviation)], [.. fitter.Parameters]);

        Assert.Equal(plain.LogLikelihood, fit.LogLikelihood, 1e-10);
        Assert.Equal(deviation * plain.Mean, fit.Mean, 1e-14);
        Assert.Equal(deviation * Math.Sqrt(plain.Variance), fit.Volatility, 1e-14);
        Assert.All(plain.Residuals, (residual, t) => Assert.Equal(residual, fitter.Residuals[t], 1e-12));
    }
}
