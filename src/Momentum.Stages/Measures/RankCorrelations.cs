namespace Momentum.Stages.Measures;

/// <summary>
/// Spearman's correlation of a ranking with later returns. Each month's signals and returns are sorted once, so that one
/// more horizon costs only a pass over them.
/// </summary>
internal sealed class RankCorrelations(Ranking ranking)
{
    private const int FewestAssets = 10;

    private Market Market => ranking.Market;

    /// <summary>Among the assets ranked in one month that have a return in the other; null if too few, or if all tie.</summary>
    public double? Between(YearMonth formed, YearMonth earned)
    {
        var signals = Market.Cache.Cached((ranking, "ascending"), formed, () => Ascending(ranking.At(formed)));
        var returns = Market.Cache.Cached((Market, "ascending"), earned, () => Ascending(Market.Returns.In(earned).Section));

        using var scratch = new Scratch<double>(3 * Market.Assets.Count);
        scratch.Span.Clear();
        var hasReturn = scratch.Span[..Market.Assets.Count];
        var signalRanks = scratch.Span.Slice(Market.Assets.Count, Market.Assets.Count);
        var returnRanks = scratch.Span.Slice(2 * Market.Assets.Count, Market.Assets.Count);
        foreach (int asset in returns.Assets)
        {
            hasReturn[asset] = 1;
        }

        int count = Rank(signals, among: hasReturn, signalRanks);
        Rank(returns, among: signalRanks, returnRanks);
        return count < FewestAssets ? null : Correlate(signals.Assets, signalRanks, returnRanks, mean: (count + 1) / 2.0);
    }

    private static CrossSection Ascending(CrossSection section)
    {
        var sorted = new CrossSection([.. section.Assets], Array.ConvertAll(section.Values, CrossSection.Round));
        Array.Sort(sorted.Values, sorted.Assets);
        return sorted;
    }

    /// <summary>Ranks, from one upward and with ties averaged, the assets whose entry in <paramref name="among"/> is not zero.</summary>
    /// <returns>How many there are.</returns>
    private static int Rank(CrossSection ascending, ReadOnlySpan<double> among, Span<double> ranks)
    {
        var (assets, values) = ascending;
        int ranked = 0;
        int first = 0;
        while (first < assets.Length)
        {
            int end = first;
            int tied = 0;
            while (end < assets.Length && values[end] == values[first])
            {
                tied += among[assets[end]] > 0 ? 1 : 0;
                end++;
            }

            for (int i = first; i < end; i++)
            {
                ranks[assets[i]] = among[assets[i]] > 0 ? ranked + ((tied + 1) / 2.0) : 0;
            }

            ranked += tied;
            first = end;
        }

        return ranked;
    }

    /// <summary>Ranks are multiples of a half, so these sums are exact in any order.</summary>
    private static double? Correlate(int[] assets, ReadOnlySpan<double> x, ReadOnlySpan<double> y, double mean)
    {
        double xx = 0;
        double yy = 0;
        double xy = 0;
        foreach (int asset in assets)
        {
            if (x[asset] > 0)
            {
                xx += (x[asset] - mean) * (x[asset] - mean);
                yy += (y[asset] - mean) * (y[asset] - mean);
                xy += (x[asset] - mean) * (y[asset] - mean);
            }
        }

        return xx > 0 && yy > 0 ? xy / Math.Sqrt(xx * yy) : null;
    }
}
