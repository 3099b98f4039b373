using CsCheck;
using Momentum.Numerics.Descriptive;

namespace Momentum.Numerics.Tests.Descriptive;

public class OrderStatisticsTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(40)]
    [InlineData(1_000_000)]
    public void Place_WithAnyShareOfTies_AgreesWithASort(int distinct) =>
        Assert.All(Gen.Int[1, distinct].Array[1, 900].Seeded(100), numbers =>
        {
            double[] values = [.. numbers.Select(number => (double)number)],
                sorted = [.. values.Order()];
            int[] ranks = [.. Enumerable.Range(0, 11).Select(tenth => (values.Length - 1) * tenth / 10)];
            OrderStatistics.Place(values, ranks);
            Assert.Equal(ranks.Select(rank => sorted[rank]), ranks.Select(rank => values[rank]));
        });
}
