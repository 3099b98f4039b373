using Momentum.Numerics.Descriptive;
using static Momentum.Numerics.Tests.Descriptive.Figures;

namespace Momentum.Numerics.Tests.Descriptive;

public class KernelDensityTests
{
    [Fact]
    public void At_AgreesWithTheEvenGrid()
    {
        var grid = KernelDensity.Estimate(Figures.Market, 5);
        Assert.Equal(grid.Select(point => point.Density), KernelDensity.At(Figures.Market, [.. grid.Select(point => point.X)]));
    }

    // Figures are from scipy.stats.gaussian_kde, given the bandwidth.
    [Fact]
    public void Estimate_MatchesSciPy()
    {
        var curve = KernelDensity.Estimate(Strategy, 4);
        Close([-0.18361801136658204, -0.08387267045552735, 0.015872670455527343, 0.11561801136658206], curve.Select(p => p.X));
        Close([0.01331108895647715, 0.0008433492926227418, 11.100368122604356, 0.024734524972503513], curve.Select(p => p.Density));
    }

    [Fact]
    public void Estimate_WithoutAnInterquartileRangeUsesTheDeviation() =>
        Close(1.084212143739015, KernelDensity.Estimate([0, 0, 0, 0, 1], 4)[1].Density);

    [Fact]
    public void Estimate_IsEmptyWhenFlatOrEmpty()
    {
        Assert.Empty(KernelDensity.Estimate(Flat, 10));
        Assert.Empty(KernelDensity.Estimate([], 10));
    }
}
