using Momentum.Numerics.Regression;
using static Momentum.Numerics.Tests.Descriptive.Figures;

namespace Momentum.Numerics.Tests.Regression;

public class ProjectionTests
{
    [Fact]
    public void Residuals_InPlaceMatchStatsmodels()
    {
        double[] y = Strategy;
        Projection.Onto([Market, Value]).Residuals(y, y);
        Close([0.0004487851065331661, -0.11911823776169925, 0.030753864897773833], [y[0], y[9], y[23]]);
    }

    [Fact]
    public void Residuals_OfAnExactFitAreZero()
    {
        double[] y = [.. Market.Select(r => 0.01 + 1.3 * r)];
        Projection.Onto([Market, Value]).Residuals(y, y);
        Assert.Equal(new double[24], y);
    }

    [Fact]
    public void Residuals_AllocateNothing()
    {
        var projection = Projection.Onto([Market, Value]);
        var y = Strategy;
        var residuals = new double[24];
        projection.Residuals(y, residuals);
        long before = GC.GetAllocatedBytesForCurrentThread();
        projection.Residuals(y, residuals);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Onto_IsNullWhenSingularOrEmpty() =>
        Assert.All(
            [
                Projection.Onto([Market, Market]),
                Projection.Onto([new double[24]]),
                Projection.Onto([
                    [],
                ]),
                Projection.Onto([]),
            ],
            Assert.Null
        );
}
