using System.Numerics;
using System.Numerics.Tensors;

namespace Momentum.Stages.Strategies;

/// <summary>The breakpoints of one country in one month, or of the whole universe where countries are pooled.</summary>
/// <param name="Country">Null where countries are pooled.</param>
/// <param name="Cuts">Ascending; a value on one goes to the lower group.</param>
/// <param name="SizeBreak">In a 2x3 sort, the market value above which a stock is big.</param>
/// <param name="Share">The country's share of the cohort.</param>
internal sealed record Division(string? Country, double[] Cuts, double? SizeBreak, double Share);

/// <summary>The members of one group, within one country and size half.</summary>
/// <param name="Group">From zero, the losers, upward.</param>
/// <param name="Division">The breakpoints that made it.</param>
/// <param name="IsBig">The size half; false in a single sort.</param>
/// <param name="Assets">Its members.</param>
internal sealed record Bucket(int Group, Division Division, bool IsBig, int[] Assets)
{
    /// <summary>Formation weights that an optimiser chose.</summary>
    public double[]? Weights { get; init; }

    /// <summary>Its share of the group.</summary>
    public double Share => Division.SizeBreak is null ? Division.Share : Division.Share / 2;
}

/// <summary>Finds breakpoints and deals assets into groups, as Jegadeesh and Titman (1993) and Fama and French (1993, 2012) do.</summary>
internal sealed class Sorter(Sort sort, Market market)
{
    /// <summary>Big stocks make up this share of their country's market value.</summary>
    private const double BigShare = 0.9;


    /// <summary>The buckets of each country that has enough assets and no empty end group. None means no cohort.</summary>
    public Bucket[] Form(CrossSection ranked, YearMonth month)
    {
        var parts = Parts(ranked, month)
            .Select(part => (part.Section, Division: Divide(part.Country, part.Section, month)))
            .Where(part => part.Division is not null)
            .Select(part => Deal(part.Section, part.Division!, month))
            .Where(buckets => buckets.All(bucket => bucket.Assets.Length > 0 || (bucket.Group > 0 && bucket.Group < sort.Groups - 1)))
            .ToList();
        double total = parts.Sum(buckets => buckets[0].Division.Share);
        return
        [
            .. parts.SelectMany(buckets =>
            {
                var division = buckets[0].Division with { Share = buckets[0].Division.Share / total };
                return buckets.Select(bucket => bucket with { Division = division });
            }),
        ];
    }

    /// <summary>The buckets that stored breakpoints give.</summary>
    public Bucket[] Form(CrossSection ranked, YearMonth month, IReadOnlyList<Division> divisions) =>
        [
            .. Parts(ranked, month)
                .SelectMany(part =>
                    divisions
                        .Where(division => division.Country == part.Country)
                        .SelectMany(division => Deal(part.Section, division, month))
                ),
        ];

    /// <summary>The linearly interpolated quantiles at k/g for ascending k, with their positions worked out in integers.</summary>
    private static double[] Quantiles(ReadOnlySpan<double> values, int[] ks, int g)
    {
        int last = values.Length - 1;
        var positions = Array.ConvertAll(ks, k => Math.DivRem((long)last * k, g));
        using var scratch = new Scratch<double>(values.Length);
        var placed = scratch.Span;
        values.CopyTo(placed);
        if (!IsAscending(placed))
        {
            OrderStatistics.Place(
                placed,
                [.. positions.SelectMany(position => (int[])[(int)position.Quotient, (int)position.Quotient + 1]).Order()]
            );
        }

        double[] quantiles = new double[ks.Length];
        foreach (var (index, (below, remainder)) in positions.Index())
        {
            var (low, high) = (placed[(int)below], placed[Math.Min((int)below + 1, last)]);

            // Rounding must not lift the breakpoint onto the value above it.
            quantiles[index] =
                remainder == 0 || low == high ? low : Math.Min(low + ((high - low) * remainder / g), Math.BitDecrement(high));
        }

        return quantiles;
    }

    private static bool IsAscending(ReadOnlySpan<double> values)
    {
        for (int i = 1; i < values.Length; i++)
        {
            if (values[i] < values[i - 1])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>How many cuts each value lies above. Among so few cuts, counting them all beats a binary search.</summary>
    private static void CountCutsBelow(ReadOnlySpan<double> values, double[] cuts, Span<long> counts)
    {
        int i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var (block, count) = (new Vector<double>(values[i..]), Vector<long>.Zero);
            foreach (double cut in cuts)
            {
                count -= Vector.GreaterThan(block, new Vector<double>(cut));
            }

            count.CopyTo(counts[i..]);
        }

        for (; i < values.Length; i++)
        {
            counts[i] = 0;
            foreach (double cut in cuts)
            {
                counts[i] += values[i] > cut ? 1 : 0;
            }
        }
    }

    /// <summary>The largest market value that is not needed to make up the big stocks' share.</summary>
    private static double LargestSmall(double[] ascending)
    {
        double needed = BigShare * ascending.Sum(),
            covered = 0;
        int next = ascending.Length - 1;
        while (next >= 0 && (covered < needed || ascending[next] == ascending[next + 1]))
        {
            covered += ascending[next--];
        }

        return next >= 0 ? ascending[next] : 0;
    }

    private IEnumerable<(string? Country, CrossSection Section)> Parts(CrossSection ranked, YearMonth month)
    {
        if (!sort.ByCountry || market.CountriesIn(month) is not { Count: > 1 } countries)
        {
            return [(null, ranked)];
        }

        return countries.Select(country => ((string?)country, ranked.Where(i => market.Assets.CountryIn(ranked.Assets[i], month) == country)));
    }

    private double[] Sizes(CrossSection section, YearMonth month)
    {
        double[] sizes = CrossSection.Of(section.Assets, asset => market.MarketValues[asset, month]).Values;
        Array.Sort(sizes);
        return sizes;
    }

    private Division? Divide(string? country, CrossSection all, YearMonth month)
    {
        bool withSize = sort.Kind == SortKind.Size2x3;
        var section = withSize ? all.Where(i => double.IsFinite(market.MarketValues[all.Assets[i], month])) : all;
        var reference = sort.Breakpoints is Breakpoints.Nyse or Breakpoints.NyseOrBig
            ? section.Where(i => market.IsOnNyse(section.Assets[i], month))
            : section;
        double? sizeBreak = null;
        if (sort.Breakpoints == Breakpoints.Big || (sort.Breakpoints == Breakpoints.NyseOrBig && reference.Count == 0))
        {
            double limit = LargestSmall(Sizes(section, month));
            (sizeBreak, reference) = (limit, section.Where(i => market.MarketValues[section.Assets[i], month] > limit));
        }

        double share = country is not null ? Sizes(section, month).Sum() : 1;
        if (reference.Count < sort.Groups || share == 0)
        {
            return null;
        }

        double[] cuts = withSize
            ? Quantiles(reference.Values, [3, 7], 10)
            : Quantiles(reference.Values, [.. Enumerable.Range(1, sort.Groups - 1)], sort.Groups);
        KeepTopGroup(cuts, TensorPrimitives.Max<double>(section.Values));
        if (!withSize)
        {
            return new Division(country, cuts, null, share);
        }

        return new Division(country, cuts, sizeBreak ?? Quantiles(Sizes(reference, month), [1], 2)[0], share);
    }

    /// <summary>Where ties would empty the top group, the assets tied at the highest value form it, unless they are in the bottom one.</summary>
    private static void KeepTopGroup(double[] cuts, double highest)
    {
        if (cuts[0] >= highest)
        {
            return;
        }

        for (int i = 1; i < cuts.Length; i++)
        {
            cuts[i] = Math.Min(cuts[i], Math.BitDecrement(highest));
        }
    }

    private Bucket[] Deal(CrossSection section, Division division, YearMonth month)
    {
        var (assets, groups) = (section.Assets, sort.Groups);
        using var scratch = new Scratch<long>(assets.Length);
        var places = scratch.Span;
        CountCutsBelow(section.Values, division.Cuts, places);

        // The last place takes the assets that lack the market value for a size half.
        int nowhere = division.SizeBreak is null ? groups : 2 * groups;
        for (int i = 0; i < assets.Length && division.SizeBreak is { } limit; i++)
        {
            double size = market.MarketValues[assets[i], month];
            places[i] =
                double.IsNaN(size) ? nowhere
                : size > limit ? places[i] + groups
                : places[i];
        }

        int[] counts = new int[nowhere + 1];
        foreach (long place in places)
        {
            counts[place]++;
        }

        int[][] members = Array.ConvertAll(counts, count => new int[count]);
        for (int i = assets.Length - 1; i >= 0; i--)
        {
            members[places[i]][--counts[places[i]]] = assets[i];
        }

        return [.. members.Take(nowhere).Select((each, place) => new Bucket(place % groups, division, place >= groups, each))];
    }
}
