using Momentum.Numerics.Descriptive;

namespace Momentum.Numerics.Tests.Descriptive;

public class OrderStatisticsTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(40)]
    [InlineData(1_000_000)]
    public void Place_WithAnyShareOfTies_AgreesWithASort(int distinct)
    {
        var random = new SeededRandom(distinct);
        for (int trial = 0; trial < 100; trial++)
        {
            double[] values = [.. Enumerable.Range(0, 1 + random.Below(900)).Select(_ => (double)random.Below(distinct))];
            double[] sorted = [.. values.Order()];
            int[] ranks = [.. Enumerable.Range(0, 11).Select(tenth => (values.Length - 1) * tenth / 10)];
            OrderStatistics.Place(values, ranks);
            Assert.Equal(ranks.Select(rank => sorted[rank]), ranks.Select(rank => values[rank]));
        }
    }
}
