namespace Momentum.Stages.Factors;

/// <summary>
/// The 2x3 sorts behind each factor: Hanauer and Windmüller (2019), section 2.2, after Fama and French (1993, 2012,
/// 2015). Accounts of fiscal year y-1 are first used at the end of June of y.
/// </summary>
internal sealed class FactorSorts
{
    private const int June = 6;

    private readonly InvestableUniverse universe;
    private readonly Market market;
    private readonly Sorter sorter;
    private readonly Dictionary<string, Lazy<Panel>> accounts;
    private readonly Lazy<Panel> firmValues;

    public FactorSorts(InvestableUniverse universe)
    {
        (this.universe, market) = (universe, universe.Market);
        sorter = new Sorter(new Sort(SortKind.Size2x3, 3, Breakpoints.NyseOrBig, ByCountry: true, Country: null), market);
        firmValues = market.Load(() =>
            $"select month, asset_id, firm_value from screening.month_ends where task = {market.Task.Id} and firm_value is not null"
        );
        accounts = ((string[])["book_equity", "profitability", "investment"]).ToDictionary(
            item => item,
            item =>
                market.Load(() =>
                    $"select month, asset_id, {Sql.Identifier(item)} from ingest.accounts where task in {market.SourceTasks} and {Sql.Identifier(item)} is not null"
                )
        );
    }

    public static YearMonth Formed(string factor, YearMonth held) =>
        factor is Factor.Market or Factor.Mom or Factor.HmlDevil ? held - 1 : LastJune(held - 1);

    /// <summary>When the portfolios held in a month were formed, and their buckets in every country.</summary>
    public HeldGroup HeldIn(string factor, YearMonth month)
    {
        var formed = Formed(factor, month);
        string sort = factor == Factor.Smb ? Factor.Hml : factor;
        return new HeldGroup(
            formed,
            market.Cache.Cached((this, sort), formed, () => new Buckets(sorter.Form(Characteristic(sort, formed), formed))).All
        );
    }

    private static YearMonth LastJune(YearMonth month) => new(month.Year - (month.Month < June ? 1 : 0), June);

    private CrossSection Characteristic(string factor, YearMonth formed)
    {
        int[] stocks = universe.At(formed);
        return factor switch
        {
            Factor.Hml => CrossSection.Of(stocks, asset => BookToMarket(asset, formed, LastJune(formed) - June)),
            Factor.HmlDevil => CrossSection.Of(stocks, asset => BookToMarket(asset, formed, formed)),
            Factor.Rmw => CrossSection.Of(stocks, asset => Profitability(asset, formed)),
            Factor.Cma => CrossSection.Of(stocks, asset => Account("investment", asset, formed)),
            _ => CrossSection.Of(stocks, asset => CrossSection.Round(market.Returns.Compounded(asset, formed - 1, 11))),
        };
    }

    private double BookToMarket(int asset, YearMonth formed, YearMonth priced)
    {
        double book = Account("book_equity", asset, formed);
        return book > 0 ? book / firmValues.Value[asset, priced] : double.NaN;
    }

    private double Profitability(int asset, YearMonth formed) =>
        Account("book_equity", asset, formed) <= 0 ? double.NaN : Account("profitability", asset, formed);

    /// <summary>The item's last value in the calendar year before last June's; NaN if there is none.</summary>
    private double Account(string item, int asset, YearMonth formed)
    {
        var december = LastJune(formed) - June;
        var values = accounts[item].Value;
        for (int back = 0; back < 12; back++)
        {
            if (double.IsFinite(values[asset, december - back]))
            {
                return values[asset, december - back];
            }
        }

        return double.NaN;
    }

    private sealed record Buckets(Bucket[] All) : ISized
    {
        public long Bytes => All.Sum(bucket => 100 + (4L * bucket.Assets.Length));
    }
}
