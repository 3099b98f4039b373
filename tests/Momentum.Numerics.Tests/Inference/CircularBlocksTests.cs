using Momentum.Numerics.Inference;
using static Momentum.Numerics.Tests.Descriptive.Figures;

namespace Momentum.Numerics.Tests.Inference;

public class CircularBlocksTests
{
    [Fact]
    public void Roll_SumsTheResampledMonthsAndWrapsAround()
    {
        double[] path = [.. Market[20..], .. Market[..8], .. Market[5..17]];
        double[] windows = new double[10];
        new CircularBlocks(Market).Roll([20, 5], 15, windows);
        Close([.. Enumerable.Range(0, 10).Select(first => path[first..(first + 15)].Sum(ret => Math.Log(1 + ret)))], windows);
    }
}
