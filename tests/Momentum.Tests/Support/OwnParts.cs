namespace Momentum.Tests.Support;

/// <summary>A study with every signal of the library, every kind of own signal, and every sort and portfolio that papers do not use.</summary>
internal static class OwnParts
{
    public const int Months = 40;

    public const string Study = """
        [[assets]]
        path = ["prices.csv", "sectors.csv"]
        [series.ff]
        path = "factors.csv"
        [universe]
        min_price = 4
        [signal]
        steady = { sql = "select asset, month, avg(ret) over w / stddev_samp(ret) over w as value from monthly window w as (partition by asset order by month_number range between {formation} - 1 preceding and current row)", formation = 3 }
        traded = { column = "volume", carry = 2 }
        mix = { blend = { quarter = 2, steady = 1, size = -1 } }
        quarter = { like = "return", formation = 3, skip = 0 }
        [strategy]
        library = { signal = ["high", "volatility", "discreteness", "industry", "half-spread", "trend-strength"], formation = 3, groups = 2 }
        seasonal = { signal = "seasonal", years = 1, groups = 2 }
        own = { signal = ["steady", "traded", "mix"], skip = 1, groups = 3, reverse = true, holding = 2 }
        industry = { signal = "quarter", groups = 2, within = "industry", weights = "value" }
        double = { signal = "quarter", groups = 2, control = "size", control_groups = 2, control_sort = ["dependent", "independent"] }
        buffer = { signal = "quarter", groups = 4, keep = 2, cost = "half-spread" }
        top = { signal = "quarter", top = 4, keep = 7, cost = 0.001 }
        ranked = { signal = "quarter", weights = "rank", holding = 2, drift = true }
        long = { like = "top", legs = "long", above = "risk-free", weights = "inverse-volatility" }
        trend = { signal = "quarter", sort = "time-series", holding = 3, legs = ["both", "long"], cost = 0.001 }
        scaled = { base = "long", overlay = "constant-volatility", days = 21 }
        timed = { base = "buffer", overlay = "market-state", months = 3 }
        filtered = { base = "own_steady", overlay = "signal-ratio", window = 4, min_assets = 9 }
        [sweep.choices]
        strategy = "top"
        vary = { keep = [4, 7], legs = ["both", "long"], min_price = [0, 4] }

        """;

    public static List<Quote> Quotes(int seed) => Panels.Random(seed, 24, Months, daily: true);

    public static Project With(IEnumerable<Quote> quotes, string more = "") =>
        new Project(Study + more).WithBars(quotes).WithSeries(1, Months + 3);

    public static Project WithBars(this Project project, IEnumerable<Quote> quotes)
    {
        static string Row(Quote quote)
        {
            double open = quote.Price / (1 + (quote.Return / 2));
            double range = 0.002 * (1 + (quote.Date.Day % 4));
            string bars = $"{open:F4},{Math.Max(open, quote.Price) * (1 + range):F4},{Math.Min(open, quote.Price) * (1 - range):F4}";
            return $"{quote.Asset},{quote.Date:O},{quote.Return:R},{quote.Price:R},{quote.Size:R},{bars},{Math.Abs(quote.Return) * 1e3:F3}\n";
        }

        project.Write("prices.csv", "asset,date,ret,price,market_value,open,high,low,volume\n" + string.Concat(quotes.Select(Row)));
        return project.Write(
            "sectors.csv",
            "asset,industry\n" + string.Concat(Enumerable.Range(0, 24).Select(asset => $"S{asset:000},I{asset % 4}\n"))
        );
    }
}
