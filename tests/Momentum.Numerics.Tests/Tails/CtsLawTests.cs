using System.Globalization;
using MathNet.Numerics;
using Momentum.Numerics.Tails;

namespace Momentum.Numerics.Tests.Tails;

public class CtsLawTests
{
    private static readonly CtsLaw[] Corners =
    [
        .. from alpha in new[] { 0.05, 0.5, 1, 1.5, 1.95 }
        from up in new[] { 0.1, 1, 6, 20 }
        from down in new[] { 0.1, 1, 6, 20 }
        select new CtsLaw(alpha, up, down),
    ];

    [DataFact]
    public void TailMeasures_MatchTheReference()
    {
        var rows = File.ReadAllLines(TestData.Path("expected/cts-law.csv"))[1..];
        Assert.NotEmpty(rows);
        Assert.All(rows.Select(row => Array.ConvertAll(row.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))), row =>
        {
            Assert.Equal(row[4], new CtsLaw(row[0], row[1], row[2]).ValueAtRisk(row[3]), 1e-5);
            Assert.Equal(row[5], new CtsLaw(row[0], row[1], row[2]).ExpectedLoss(row[3]), 1e-5);
            Assert.Equal(row[5], new CtsLaw(row[0], row[2], row[1]).ExpectedGain(row[3]), 1e-5);
        });
    }

    [Theory]
    [InlineData(0.05, 20, 6)]
    [InlineData(0.7, 0.8, 2)]
    [InlineData(0.999, 1.5, 1)]
    [InlineData(1, 1.5, 1)]
    [InlineData(1, 20, 0.2)]
    [InlineData(1.001, 1.5, 1)]
    [InlineData(1.95, 20, 0.1)]
    public void Density_MatchesPlainInversion(double alpha, double up, double down)
    {
        var law = new CtsLaw(alpha, up, down);
        var plain = PlainModel.Density(alpha, up, down);
        Assert.All([-9, -3, -0.4, 0, 0.1, 1, 2.5, 4, 7], (double x) => Assert.Equal(plain(x), law.Density(x), 1e-10));
    }

    [Theory]
    [InlineData(1 - 1e-4)]
    [InlineData(1 - 1e-12)]
    [InlineData(1)]
    [InlineData(1 + 1e-15)]
    [InlineData(1 + 1e-7)]
    [InlineData(1.6)]
    public void Moments_MatchTheDensityAroundAlphaOne(double alpha)
    {
        var law = new CtsLaw(alpha, 1.5, 1);
        double[] expected = [1, 0, 1, law.Skewness, 3 + law.ExcessKurtosis];
        Assert.All(expected, (moment, power) =>
            Assert.Equal(moment, Enumerable.Range(-300, 551).Sum(i => Math.Pow(i / 10.0, power) * law.Density(i / 10.0)) / 10, 1e-7)
        );
    }

    // A spiked law defeats plain inversion, but the squares of its tails must still add up to a variance of one.
    [Fact]
    public void Distribution_HasMeanZeroAndVarianceOneAcrossTheBox() => Assert.All(Corners, law =>
        {
            double drift = new CtsCumulant(law.Alpha, law.LambdaUp, law.LambdaDown).Drift;
            double mean = drift;
            double square = 0;
            for (double log = -20; log < 5.5; log += 0.04)
            {
                double distance = Math.Exp(log);
                double above = 1 - law.Distribution(drift + distance);
                double below = law.Distribution(drift - distance);
                mean += 0.04 * distance * (above - below);
                square += 0.08 * distance * distance * (above + below);
            }

            Assert.Equal(0, mean, 1e-7);
            Assert.Equal(1, square - drift * drift, 1e-7);
        });

    [Fact]
    public void Quantile_InvertsTheDistributionAcrossTheBox() =>
        Assert.All(Corners, law =>
            Assert.All([1e-6, 0.01, 0.3, 0.5, 0.95], (double p) =>
                Assert.InRange(p, law.Distribution(law.Quantile(p) - 1e-6), law.Distribution(law.Quantile(p) + 1e-6))
            )
        );

    [Theory]
    [InlineData(0.05, 0.1, 0.1, 0.5)]
    [InlineData(0.05, 0.3, 0.1, 0.05)]
    [InlineData(0.3, 0.2, 5, 0.9)]
    [InlineData(1.95, 20, 0.1, 0.01)]
    public void ExpectedLoss_IsTheAreaUnderTheDistribution(double alpha, double up, double down, double tail)
    {
        var law = new CtsLaw(alpha, up, down);
        double quantile = law.Quantile(tail);
        double kink = Math.Min(quantile, new CtsCumulant(alpha, up, down).Drift);

        // Quadrature cannot cross the spike, so the area comes in two parts.
        double area =
            Integrate.OnClosedInterval(log => Math.Exp(log) * law.Distribution(kink - Math.Exp(log)), -20, 6, 1e-10)
            + (kink < quantile ? Integrate.OnClosedInterval(law.Distribution, kink, quantile, 1e-10) : 0);
        Assert.Equal(area / tail - quantile, law.ExpectedLoss(tail), 1e-5);
    }

    [Fact]
    public void TailMeans_DoNotDependOnTheOtherTails()
    {
        double[] tails = [0.5, 0.01, 1, 0.05];
        double[] losses = new double[4];
        double[] gains = new double[4];
        new CtsLaw(0.4, 2, 1).TailMeans(tails, losses, gains);
        Assert.Equal(tails.Select(tail => new CtsLaw(0.4, 2, 1).ExpectedLoss(tail)), losses);
        Assert.Equal(tails.Select(tail => new CtsLaw(0.4, 2, 1).ExpectedGain(tail)), gains);
    }

    [Fact]
    public void Distribution_IsOneHalfAtASymmetricSpike() => Assert.Equal(0.5, new CtsLaw(0.05, 0.1, 0.1).Distribution(0), 1e-12);

    [Theory]
    [InlineData(0.6, 1.5, 0.8)]
    [InlineData(1, 0.7, 1.2)]
    [InlineData(1.4, 1, 0.4)]
    public void Fit_RecoversAKnownLaw(double alpha, double up, double down)
    {
        // Evenly spaced quantiles leave out the sampling error, which would hide all but a gross fault.
        var law = new CtsLaw(alpha, up, down);
        var random = new SeededRandom(1);
        var fitted = CtsLaw
            .Fit([.. Enumerable.Range(0, 20_000).Select(i => law.Quantile((i + 0.5) / 20_000) + 0.05 * random.Normal())])
            .Law;
        Assert.Equal(alpha, fitted.Alpha, 0.05);
        Assert.Equal(up, fitted.LambdaUp, 0.05);
        Assert.Equal(down, fitted.LambdaDown, 0.05);
    }

    [Theory]
    [InlineData(2, 1, 1)]
    [InlineData(1, 0, 1)]
    [InlineData(1, 1, double.NaN)]
    public void Constructor_RejectsParametersOutsideTheBox(double alpha, double up, double down) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new CtsLaw(alpha, up, down));
}
