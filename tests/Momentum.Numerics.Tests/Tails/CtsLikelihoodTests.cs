using Momentum.Numerics.Tails;

namespace Momentum.Numerics.Tests.Tails;

public class CtsLikelihoodTests
{
    [Theory]
    [InlineData(0.05, 0.1, 0.1, 25)]
    [InlineData(0.05, 20, 20, 3)]
    [InlineData(0.3, 0.5, 2, 9)]
    [InlineData(0.8, 1.3, 1.3, 60)]
    [InlineData(1, 1.5, 1, -6)]
    [InlineData(1.95, 20, 0.1, -12)]
    public void Evaluate_MatchesThePlainVersion(double alpha, double up, double down, double outlier)
    {
        var random = new SeededRandom(1);
        double[] residuals = [outlier, .. Enumerable.Range(0, 40).Select(_ => random.Normal())];
        double[] point = [alpha, Math.Log(up), Math.Log(down)];
        double[] gradient = new double[3];
        var likelihood = new CtsLikelihood();
        likelihood.Load(residuals);

        Assert.Equal(PlainModel.CtsLogLikelihood(residuals, point), likelihood.Evaluate(point, gradient), 1e-6);
        Assert.All(PlainModel.Gradient(at => PlainModel.CtsLogLikelihood(residuals, at), point, 2e-4), (slope, i) =>
            Assert.Equal(slope, gradient[i], 1e-4 * (1 + Math.Abs(slope)))
        );
    }

    [Fact]
    public void Evaluate_HasRoomForTheLongestTails()
    {
        var likelihood = new CtsLikelihood();
        likelihood.Load([-1e9, 0, 1e9]);
        Assert.All([0.1, 20], (double up) =>
            Assert.InRange(likelihood.Evaluate([0.05, Math.Log(up), Math.Log(0.1)], new double[3]) - 2 * Math.Log(1e-12), -3, 3)
        );
    }
}
