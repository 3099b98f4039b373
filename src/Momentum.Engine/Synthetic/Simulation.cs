using Momentum.Numerics;
using Momentum.Readers.Layouts;

namespace Momentum.Engine.Synthetic;

/// <summary>Steps a synthetic world through its days, and writes the files that a researcher would have of a real one.</summary>
internal sealed class Simulation : IDisposable
{
    private static readonly (string Country, double Share)[] Countries = [("US", 0.64), ("JP", 0.12), ("GB", 0.12), ("DE", 0.12)];

    /// <summary>The other asset classes of Choi, Kim and Mitov (2015), with their number and their risk beside a stock's.</summary>
    private static readonly (string Name, int Count, double Scale)[] Classes =
    [
        ("currencies", 12, 0.3),
        ("commodities", 12, 0.9),
        ("indices", 12, 0.6),
        ("sectors", 9, 0.5),
        ("kospi", 40, 1),
    ];

    private readonly MarketSettings settings;
    private readonly string folder;
    private readonly Dictionary<string, StreamWriter> files = [];
    private readonly List<Exchange> exchanges;
    private readonly List<(string Name, Economy Economy, Stock[] Assets)> classes;
    private readonly SeededRandom random;
    private readonly Shocks world;
    private readonly Dictionary<string, DateOnly> members = [];
    private double index = 100,
        rate = 0.004,
        sentiment;

    public Simulation(MarketSettings settings, string folder)
    {
        (this.settings, this.folder, random, world) = (
            settings,
            folder,
            new SeededRandom(settings.Seed, "economy"),
            new Shocks(new SeededRandom(settings.Seed, "world"))
        );
        int abroad = (int)(Countries[1].Share * settings.Assets);
        exchanges =
        [
            .. Countries.Select(
                (each, place) =>
                    new Exchange(settings, each.Country, place > 0 ? abroad : settings.Assets - ((Countries.Length - 1) * abroad))
            ),
        ];
        classes =
        [
            .. Classes.Select(each =>
                (
                    each.Name,
                    new Economy(settings, each.Name),
                    Enumerable
                        .Range(1, each.Count)
                        .Select(number => new Stock(settings, $"{each.Name[..3].ToUpperInvariant()}{number:00}", each.Scale))
                        .ToArray()
                )
            ),
        ];
    }

    public void Run(CancellationToken cancellation)
    {
        foreach (var month in settings.Months.Months)
        {
            cancellation.ThrowIfCancellationRequested();
            exchanges.ForEach(exchange => exchange.BeginMonth(month));
            var days = Enumerable
                .Range(0, month.LastDay.Day)
                .Select(month.FirstDay.AddDays)
                .Where(day => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday))
                .ToList();
            days.ForEach(day => NextDay(month, $"{day:O}", Math.Round(rate / days.Count, 7)));
            exchanges.ForEach(exchange => exchange.EndMonth(month, File("stocks/firms.csv", Exchange.FirmsHeader)));
            classes.SelectMany(each => each.Assets).ToList().ForEach(asset => asset.EndMonth());
            File("sentiment.csv", "date,sentiment").Write($"{month.LastDay:O},{sentiment:F4},\n");
            (rate, sentiment) = (
                Math.Max(0.0001, (0.985 * rate) + (0.015 * 0.003) + (0.0002 * random.Normal())),
                (0.95 * sentiment) + (0.3 * random.Normal())
            );
            ReviewIndex(month);
        }

        members
            .OrderBy(member => member.Key, StringComparer.Ordinal)
            .ToList()
            .ForEach(member => Members.Write($"{member.Key},{member.Value:O},,\n"));
    }

    public void Dispose() => files.Values.ToList().ForEach(file => file.Dispose());

    private StreamWriter Members => File("membership.csv", "asset,start,end");

    private StreamWriter File(string name, string header)
    {
        if (!files.TryGetValue(name, out var file))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(folder, name))!);
            files[name] = file = new StreamWriter(Path.Combine(folder, name), append: false, new System.Text.UTF8Encoding(false), 1 << 16);
            file.Write($"{header},{Layout.SyntheticMark}\n");
        }

        return file;
    }

    private void NextDay(YearMonth month, string date, double riskFree)
    {
        var (volatility, shock) = (world.Volatility, world.Next());
        foreach (var (exchange, (country, _)) in exchanges.Zip(Countries))
        {
            exchange.Economy.NextDay(month, shock, volatility);
            double market = exchange.NextDay(date, riskFree, File("stocks/prices.csv", Exchange.PricesHeader));
            index *= country == "US" ? 1 + market : 1;
            File("planted-factors.csv", $"date,country,{string.Join(',', Economy.Factors)}")
                .Write($"{date},{country},{string.Join(',', exchange.Economy.Returns.Select(ret => $"{ret:F6}"))},\n");
        }

        foreach (var (name, economy, assets) in classes)
        {
            economy.NextDay(month, shock, volatility);
            Array.ForEach(assets, asset => asset.NextDay(economy, riskFree));
            File($"{name}.csv", files.ContainsKey($"{name}.csv") ? "" : $"date,{string.Join(',', assets.Select(asset => asset.Name))}")
                .Write($"{date},{string.Join(',', assets.Select(asset => $"{asset.AdjustedPrice:G7}"))},\n");
        }

        File("index.csv", "date,close").Write($"{date},{index:G8},\n");
        File("risk-free.csv", "date,RF").Write($"{date},{riskFree:F7},\n");
    }

    /// <summary>Each December the index takes the largest two fifths of US stocks.</summary>
    private void ReviewIndex(YearMonth month)
    {
        if (month.Month == 12 || month == settings.Months.From)
        {
            var largest = exchanges[0]
                .Listed.OrderByDescending(stock => stock.MarketValue)
                .Take(1 + (exchanges[0].Listed.Count * 2 / 5))
                .Select(stock => stock.Name)
                .ToList();
            foreach (string name in members.Keys.Except(largest).Order(StringComparer.Ordinal).ToList())
            {
                members.Remove(name, out var start);
                Members.Write($"{name},{start:O},{month.LastDay.AddDays(-1):O},\n");
            }

            largest.ForEach(name => members.TryAdd(name, month.LastDay));
        }
    }
}
