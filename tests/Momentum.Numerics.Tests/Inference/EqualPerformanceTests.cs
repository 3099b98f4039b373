using Momentum.Numerics.Inference;
using static Momentum.Numerics.Tests.Descriptive.Figures;

namespace Momentum.Numerics.Tests.Inference;

public class EqualPerformanceTests
{
    [Theory]
    [InlineData(0.5, 0.1)]
    [InlineData(2, 0.8)]
    public void Among_LeavesNoLeadInAnyRatio(double mean, double deviation)
    {
        var random = new SeededRandom(1);
        double[] rival = [.. Normals(random, 500, mean, deviation).Select(Math.Exp)];
        double[] anchor = [.. Normals(random, 500, 1, 0.4).Select(Math.Exp)];
        Close([0, 0, 0, 0], EqualPerformance.Among(rival, anchor).Leads(rival, anchor).Cast<double>(), 1e-9);
    }
}
