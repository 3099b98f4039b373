namespace Momentum.Stages.Factors;

/// <summary>
/// Builds the factors that a universe's data allow, from value-weighted portfolios, country by country, and averages
/// them by each country's market value at the end of the month before. With <paramref name="inMsciYears"/>, a country
/// joins that average only in its years in MSCI's indices.
/// </summary>
internal sealed class FactorsTask(InvestableUniverse universe, bool inMsciYears, RiskFree riskFree)
    : MonthlyTask(StageName.Factors, Labels.Of("factors", universe.Definition.Name) + (inMsciYears ? " in MSCI years" : ""))
{
    private readonly Market market = universe.Market;

    /// <summary>A holding's return in the month, then on each day of a calendar.</summary>
    private delegate double[] Earn(DailyMonth days);

    public override IEnumerable<Input> Reads =>
        [.. universe.Inputs, .. market.InputsFrom(Tables.Accounts, Tables.RawDailyReturns), .. riskFree.Inputs];

    public override IEnumerable<Table> Writes => [Tables.FactorReturns, Tables.DailyFactorReturns];

    public IEnumerable<string> Built =>
        Factor.Roles.Keys.Where(factor => factor != Factor.RiskFree && Factor.Needs(factor).All(market.Has));

    protected override string Recipe =>
        $"{string.Join(", ", Built)} in {string.Join(", ", market.Countries)}, {riskFree}, daily {market.HasDaily}";

    public StoredSeries Series(string factor, string country) =>
        new(
            $"{factor} ({country}) built from {universe.Definition.Name}",
            Writes.Select(Output),
            () =>
                Markets.Series.Load(
                    market.Cache.Database,
                    $"select month, ret from factors.returns where task = {Id} and factor = {factor} and country = {country}"
                ),
            market.HasDaily
                ? () =>
                    Markets.Series.Load(
                        market.Cache.Database,
                        $"select date, ret from factors.daily_returns where task = {Id} and factor = {factor} and country = {country}"
                    )
                : null
        );

    public override void Build(TaskContext context)
    {
        var (sorts, weigher) = (new FactorSorts(universe), new Weigher(market, Weighting.Value, drift: false));
        ForEach(
            context,
            Stale(context, market.Returns.Months),
            month => Built.SelectMany(factor => Compute(factor, month, sorts, weigher)).ToList(),
            (month, results) =>
            {
                foreach (var (factor, country, dates, returns) in results)
                {
                    context.Writer(Tables.FactorReturns).Row(month.LastDay).Add(country).Add(factor).Add(returns[0]);
                    for (int day = 0; day < dates.Length; day++)
                    {
                        context
                            .Writer(Tables.DailyFactorReturns)
                            .Row(month.LastDay)
                            .Add(dates[day])
                            .Add(country)
                            .Add(factor)
                            .Add(returns[day + 1]);
                    }
                }
            }
        );
    }

    /// <summary>What each of a country's six portfolios counts for in the factor. CMA buys the firms that invest least.</summary>
    private static double Loading(string factor, Bucket bucket) =>
        factor == Factor.Smb ? (bucket.IsBig ? -1 : 1) / 3.0 : (bucket.Group - 1) / (factor == Factor.Cma ? -2.0 : 2);

    private static double[] Sum(IEnumerable<(double Weight, double[] Returns)> parts) =>
        parts
            .Select(part => part.Returns.Select(ret => part.Weight * ret))
            .Aggregate((sum, next) => sum.Zip(next, (a, b) => a + b))
            .ToArray();

    /// <summary>Each result holds the month's return, then those of its days.</summary>
    private IEnumerable<(string Factor, string Country, DateOnly[] Dates, double[] Returns)> Compute(
        string factor,
        YearMonth month,
        FactorSorts sorts,
        Weigher weigher
    )
    {
        Earn? Hold(YearMonth formed, Bucket bucket)
        {
            int omitted = 0;
            return weigher.Combine([new HeldGroup(formed, [bucket])], month, month, ref omitted) is { } leg
                ? days => [leg.Earn(market.Returns, month).Return, .. leg.EarnDaily(days)]
                : null;
        }

        var common = market.TradingDays(month, null);
        var countries = new List<(double Size, double[] Returns)>();
        var known = market.CountriesIn(FactorSorts.Formed(factor, month));
        foreach (string? country in known.Count > 1 ? known : (IReadOnlyList<string?>)[null])
        {
            int[] stocks =
            [
                .. universe
                    .At(month - 1)
                    .Where(asset =>
                        (country is null || market.Assets.CountryIn(asset, month - 1) == country) && market.MarketValues[asset, month - 1] > 0
                    ),
            ];
            List<(double Weight, Earn? Earn)> parts;
            if (factor == Factor.Market)
            {
                var all = new Bucket(0, new Division(country, [], null, 1), false, stocks);
                Earn? cash = riskFree.In(month) is { } safe ? days => [safe, .. days.Dates.Select(riskFree.On)] : null;
                parts = [(1, Hold(month - 1, all)), (-1, cash)];
            }
            else
            {
                var (formed, buckets) = sorts.HeldIn(factor, month);
                parts =
                [
                    .. buckets
                        .Where(bucket => bucket.Division.Country == country && Loading(factor, bucket) != 0)
                        .Select(bucket => (Loading(factor, bucket), Hold(formed, bucket))),
                ];
            }

            if (stocks.Length == 0 || parts.Count == 0 || parts.Any(part => part.Earn is null))
            {
                continue;
            }

            // The average of countries needs the days of all, and a country's own factor keeps its holidays.
            double[] On(DailyMonth days) => Sum(parts.Select(part => (part.Weight, part.Earn!(days))));
            var (pooled, own) = (On(common), market.TradingDays(month, country));
            if (!inMsciYears || country is null || Readers.Countries.Find(country)?.MsciYears.Contains(month) == true)
            {
                countries.Add((stocks.Sum(asset => market.MarketValues[asset, month - 1]), pooled));
            }

            if ((country ?? known.SingleOrDefault()) is { } name and not Study.AllCountries)
            {
                yield return (factor, name, own.Dates, country is null ? pooled : On(own));
            }
        }

        if (countries.Count > 0)
        {
            double total = countries.Sum(country => country.Size);
            yield return (factor, Study.AllCountries, common.Dates, Sum(countries.Select(each => (each.Size / total, each.Returns))));
        }
    }
}
