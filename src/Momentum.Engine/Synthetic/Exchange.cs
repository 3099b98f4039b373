namespace Momentum.Engine.Synthetic;

/// <summary>The stocks of one country: their listings, delistings and month-end descriptions.</summary>
internal sealed class Exchange
{
    public const string PricesHeader = "asset,date,close,adj_close";
    public const string FirmsHeader =
        "asset,date,market_value,exchange,share_code,country,currency,book_equity,profitability,investment,delisting_return,delisting_code";

    private const double ListedAtStart = 0.45,
        MonthlyDelisting = 0.002;

    private readonly string country;
    private readonly List<Listing> listings;

    public Exchange(MarketSettings settings, string country, int count)
    {
        (this.country, Economy) = (country, new Economy(settings, country));
        listings =
        [
            .. Enumerable
                .Range(1, count)
                .Select(number =>
                {
                    var stock = new Stock(settings, $"{country}{number:0000}");
                    var first =
                        settings.Months.From
                        + (int)(Math.Max(0, (number - 1.0) / count - ListedAtStart) / (1 - ListedAtStart) * 0.9 * settings.Months.Count);
                    double place = stock.Uniform() - (0.05 * (Math.Log(stock.MarketValue) - 6));
                    string exchange =
                        country != "US" ? country + "X"
                        : place < 0.55 ? "NYSE"
                        : place < 0.82 ? "AMEX"
                        : "NASDAQ";
                    return new Listing(
                        stock,
                        first,
                        first + 6 + (int)(-Math.Log(stock.Uniform()) / MonthlyDelisting),
                        exchange,
                        stock.Uniform() < 0.97 ? 11 : 31
                    );
                }),
        ];
    }

    public Economy Economy { get; }

    public List<Stock> Listed { get; private set; } = [];

    /// <summary>Sets the month's loadings on size and on the winners' factor, from what is known at its start.</summary>
    public void BeginMonth(YearMonth month)
    {
        Listed = [.. listings.Where(listing => listing.First <= month && month <= listing.Last).Select(listing => listing.Stock)];
        Load(Economy.Size, stock => -Math.Log(stock.MarketValue));
        Load(Economy.Winners, stock => stock.PastReturn);
    }

    /// <returns>The day's value-weighted return.</returns>
    public double NextDay(string date, double riskFree, TextWriter prices)
    {
        double before = 0,
            gain = 0;
        Span<char> line = stackalloc char[100];
        foreach (var stock in Listed)
        {
            before += stock.MarketValue;
            gain += stock.MarketValue * stock.NextDay(Economy, riskFree);
            line.TryWrite($"{stock.Name},{date},{Significant(stock.Price, 5)},{Significant(stock.AdjustedPrice, 7)},\n", out int length);
            prices.Write(line[..length]);
        }

        return before > 0 ? gain / before : 0;
    }

    public void EndMonth(YearMonth month, TextWriter firms)
    {
        foreach (var (stock, _, last, exchange, shareCode) in listings.Where(listing => listing.First <= month && month <= listing.Last))
        {
            stock.EndMonth();
            string accounts =
                month.Month == 12 && stock.Accounts() is var (book, profit, investment) ? $"{book:G6},{profit:F4},{investment:F4}" : ",,";

            // Mergers, failures with a return, and failures without one; none depends on past returns.
            string delisting =
                month < last
                    ? ","
                    : stock.Uniform() switch
                    {
                        < 0.6 => "0.15,233",
                        < 0.85 => "-0.25,560",
                        _ => ",574",
                    };
            firms.Write(
                $"{stock.Name},{month.LastWeekday:O},{stock.MarketValue:G6},{exchange},{shareCode},{country},USD,{accounts},{delisting},\n"
            );
        }
    }

    /// <summary>Formatting a decimal is several times as fast as rounding a double to so many digits.</summary>
    private static decimal Significant(double value, int digits)
    {
        int places = Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(value)), 0, 24);
        long whole = Math.Max(1, (long)Math.Round(Math.Min(value, 1e17) * Math.Pow(10, places)));
        return new decimal((int)whole, (int)(whole >> 32), 0, false, (byte)places);
    }

    private void Load(int factor, Func<Stock, double> characteristic)
    {
        double[] values = [.. Listed.Select(characteristic)];
        var (mean, deviation) = (Numerics.Descriptive.Moments.Mean(values), Numerics.Descriptive.Moments.Deviation(values));
        values = Array.ConvertAll(values, value => deviation > 0 ? Math.Clamp((value - mean!.Value) / deviation.Value, -2.5, 2.5) : 0);

        // The market as a whole leans neither way.
        double centre = Listed.Zip(values, (stock, value) => stock.MarketValue * value).Sum() / Listed.Sum(stock => stock.MarketValue);
        foreach (var (stock, value) in Listed.Zip(values))
        {
            stock.Loadings[factor] = value - centre;
        }
    }

    private sealed record Listing(Stock Stock, YearMonth First, YearMonth Last, string Exchange, int ShareCode);
}
