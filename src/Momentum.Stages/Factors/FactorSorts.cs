using Momentum.Stages.Sorts;

namespace Momentum.Stages.Factors;

/// <summary>
/// The 2x3 sorts behind each factor: Hanauer and Windmüller (2019), section 2.2, after Fama and French (1993, 2012,
/// 2015). Accounts of fiscal year y-1 are first used at the end of June of y.
/// </summary>
internal sealed class FactorSorts(InvestableUniverse universe)
{
    private const int June = 6;

    private static readonly SizeSort Sort = new(Breakpoints.NyseOrBig);

    private readonly Market market = universe.Market;
    private readonly Lazy<Panel> bookEquity = Accounts(universe.Market, "book_equity");
    private readonly Lazy<Panel> profitability = Accounts(universe.Market, "profitability");
    private readonly Lazy<Panel> investment = Accounts(universe.Market, "investment");
    private readonly Lazy<Panel> firmValues = FirmValues(universe.Market);

    public static YearMonth Formed(string factor, YearMonth held) =>
        factor is Factor.Market or Factor.Mom or Factor.HmlDevil ? held - 1 : LastJune(held - 1);

    /// <summary>The portfolios, in every country, that a factor holds in a month.</summary>
    public Cohort HeldIn(string factor, YearMonth month)
    {
        var formed = Formed(factor, month);
        string sortedOn = factor == Factor.Smb ? Factor.Hml : factor;
        return market.Cache.Cached((this, sortedOn), formed, () => Form(sortedOn, formed));
    }

    private static Lazy<Panel> Accounts(Market market, string item)
    {
        var column = Sql.Identifier(item);
        return market.Load(() =>
            $"select month, asset_id, {column} from ingest.accounts where task in {market.SourceTasks} and {column} is not null"
        );
    }

    private static Lazy<Panel> FirmValues(Market market) =>
        market.Load(() =>
            $"select month, asset_id, firm_value from screening.month_ends where task = {market.Task.Id} and firm_value is not null"
        );

    private static YearMonth LastJune(YearMonth month) => new(month.Year - (month.Month < June ? 1 : 0), June);

    private Cohort Form(string factor, YearMonth formed)
    {
        Sorter inCountry = (ranked, _, _) => Sort.Form(ranked, market, formed);
        var buckets = CountrySort.Form(inCountry, Characteristic(factor, formed), market, formed, previous: null);
        return new Cohort(formed, buckets, Sort.Groups);
    }

    private CrossSection Characteristic(string factor, YearMonth formed)
    {
        int[] stocks = universe.At(formed);
        return factor switch
        {
            Factor.Hml => CrossSection.Of(stocks, asset => BookToMarket(asset, formed, LastJune(formed) - June)),
            Factor.HmlDevil => CrossSection.Of(stocks, asset => BookToMarket(asset, formed, formed)),
            Factor.Rmw => CrossSection.Of(stocks, asset => Profitability(asset, formed)),
            Factor.Cma => CrossSection.Of(stocks, asset => Account(investment, asset, formed)),
            _ => market.Returns.Compounded(stocks, formed - 1, 11),
        };
    }

    private double BookToMarket(int asset, YearMonth formed, YearMonth priced)
    {
        double book = Account(bookEquity, asset, formed);
        return book > 0 ? book / firmValues.Value[asset, priced] : double.NaN;
    }

    private double Profitability(int asset, YearMonth formed) =>
        Account(bookEquity, asset, formed) <= 0 ? double.NaN : Account(profitability, asset, formed);

    /// <summary>The item's last value in the calendar year before last June's; NaN if there is none.</summary>
    private static double Account(Lazy<Panel> item, int asset, YearMonth formed)
    {
        var december = LastJune(formed) - June;
        var values = item.Value;
        for (int back = 0; back < 12; back++)
        {
            if (double.IsFinite(values[asset, december - back]))
            {
                return values[asset, december - back];
            }
        }

        return double.NaN;
    }
}
