namespace Momentum.Stages.Sorts;

/// <summary>Sorts each country on its own, and weights the countries by the market value of their ranked stocks.</summary>
internal sealed record CountrySort(Sort Inner) : NestedSort(Inner)
{
    public static readonly Key<bool> Key = Keys.Flag(
        "by_country",
        false,
        "Sorts each country on its own, and weights the countries by market value. It is true by default for `size-2x3`."
    );

    /// <summary>A country in which no cohort forms takes no part.</summary>
    public static Bucket[] Form(Sorter inner, CrossSection ranked, Market market, YearMonth month, Cohort? previous)
    {
        var countries = market.CountriesIn(month);
        if (countries.Count <= 1)
        {
            return inner(ranked, month, previous);
        }

        var parts = new List<(string Country, double Size, Bucket[] Buckets)>();
        foreach (string country in countries)
        {
            var own = ranked.WhereAsset(asset => market.Assets.CountryIn(asset, month) == country);
            double size = market.AscendingValues(own.Assets, month).Sum();
            var buckets = inner(own, month, previous);
            if (size != 0 && buckets.Length > 0)
            {
                parts.Add((country, size, buckets));
            }
        }

        double total = parts.Sum(part => part.Size);
        return
        [
            .. parts.SelectMany(part =>
                part.Buckets.Select(bucket => bucket with { Country = part.Country, Share = bucket.Share * (part.Size / total) })
            ),
        ];
    }

    public override string Describe() => $"{Inner.Describe()}, by country";

    public override void Check(Market market)
    {
        Inner.Check(market);
        if (market.Countries.Count > 1)
        {
            Requirements.MarketValues(market, "weighting countries");
        }
    }

    public override Sorter Plan(IPlanner planner, InvestableUniverse universe)
    {
        var inner = Inner.Plan(planner, universe);
        return (ranked, month, previous) => Form(inner, ranked, universe.Market, month, previous);
    }
}
