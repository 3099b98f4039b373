using Momentum.Numerics.Descriptive;

namespace Momentum.Engine.Synthetic;

/// <summary>The stocks of one country: their listings, delistings and month-end descriptions.</summary>
internal sealed class Exchange
{
    public const string FirmsHeader =
        "asset,date,market_value,exchange,share_code,country,currency,book_equity,profitability,investment,delisting_return,delisting_code";

    private const double ListedAtStart = 0.45;
    private const double MonthlyDelisting = 0.002;

    private readonly List<Listing> listings;

    public Exchange(MarketSettings settings, string country, int count)
    {
        Country = country;
        Economy = new Economy(settings, country);
        listings = [.. Enumerable.Range(1, count).Select(number => NewListing(settings, number, count))];
    }

    public string Country { get; }

    public Economy Economy { get; }

    public List<Stock> Listed { get; private set; } = [];

    /// <summary>Sets the month's loadings on size and on the winners' factor, from what is known at its start.</summary>
    public void BeginMonth(YearMonth month)
    {
        Listed = [.. ListingsIn(month).Select(listing => listing.Stock)];
        SetLoadings(Economy.Size, stock => -Math.Log(stock.MarketValue));
        SetLoadings(Economy.Winners, stock => stock.PastReturn);
    }

    /// <returns>The day's value-weighted return.</returns>
    public double NextDay(string date, double riskFree, PriceFile prices)
    {
        double before = 0;
        double gain = 0;
        foreach (var stock in Listed)
        {
            before += stock.MarketValue;
            gain += stock.MarketValue * stock.NextDay(Economy, riskFree);
            prices.Add(stock, date);
        }

        return before > 0 ? gain / before : 0;
    }

    public void EndMonth(YearMonth month, TextWriter firms)
    {
        foreach (var listing in ListingsIn(month))
        {
            var stock = listing.Stock;
            stock.EndMonth();
            string description = $"{stock.MarketValue:G6},{listing.Exchange},{listing.ShareCode},{Country},USD";
            string accounts = month.Month == 12 ? AccountCells(stock) : ",,";
            string delisting = month == listing.Last ? DelistingCells(stock) : ",";
            firms.Write($"{stock.Name},{month.LastWeekday:O},{description},{accounts},{delisting},\n");
        }
    }

    private static string AccountCells(Stock stock)
    {
        var (book, profit, investment) = stock.Accounts();
        return $"{book:G6},{profit:F4},{investment:F4}";
    }

    /// <summary>Mergers, failures with a return, and failures without one; none depends on past returns.</summary>
    private static string DelistingCells(Stock stock) =>
        stock.Uniform() switch
        {
            < 0.6 => "0.15,233",
            < 0.85 => "-0.25,560",
            _ => ",574",
        };

    /// <summary>Each value's distance from the mean in deviations, held within 2.5. All zero if they do not vary.</summary>
    private static double[] Scores(double[] values)
    {
        if (Moments.Mean(values) is not { } mean || Moments.Deviation(values) is not { } deviation || deviation == 0)
        {
            return new double[values.Length];
        }

        return Array.ConvertAll(values, value => Math.Clamp((value - mean) / deviation, -2.5, 2.5));
    }

    private IEnumerable<Listing> ListingsIn(YearMonth month) => listings.Where(listing => listing.First <= month && month <= listing.Last);

    private Listing NewListing(MarketSettings settings, int number, int count)
    {
        var stock = new Stock(settings, $"{Country}{number:0000}");

        // Those that are not listed at the start arrive evenly over the first nine tenths of the months.
        double lateness = Math.Max(0, (number - 1.0) / count - ListedAtStart) / (1 - ListedAtStart);
        var first = settings.Months.From + (int)(lateness * 0.9 * settings.Months.Count);
        string exchange = DrawExchange(stock);
        var last = first + 6 + (int)(-Math.Log(stock.Uniform()) / MonthlyDelisting);
        int shareCode = stock.Uniform() < 0.97 ? 11 : 31;
        return new Listing(stock, first, last, exchange, shareCode);
    }

    /// <summary>Larger US stocks are likelier to be on the NYSE. Every other country has one exchange.</summary>
    private string DrawExchange(Stock stock)
    {
        double place = stock.Uniform() - (0.05 * (Math.Log(stock.MarketValue) - 6));
        if (Country != "US")
        {
            return Country + "X";
        }

        return place switch
        {
            < 0.55 => "NYSE",
            < 0.82 => "AMEX",
            _ => "NASDAQ",
        };
    }

    private void SetLoadings(int factor, Func<Stock, double> characteristic)
    {
        double[] values = Scores([.. Listed.Select(characteristic)]);

        // The market as a whole leans neither way.
        double centre = Listed.Zip(values, (stock, value) => stock.MarketValue * value).Sum() / Listed.Sum(stock => stock.MarketValue);
        foreach (var (stock, value) in Listed.Zip(values))
        {
            stock.Loadings[factor] = value - centre;
        }
    }

    private sealed record Listing(Stock Stock, YearMonth First, YearMonth Last, string Exchange, int ShareCode);
}
