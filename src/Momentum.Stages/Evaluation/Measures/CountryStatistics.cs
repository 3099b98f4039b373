namespace Momentum.Stages.Evaluation.Measures;

/// <summary>The investable stocks of a country: Hanauer and Windmüller (2019), Table 1.</summary>
internal static class CountryStatistics
{
    private const Need Sized = Need.Universe | Need.MarketValues;

    public static Dictionary<string, Measure> All { get; } =
        new()
        {
            ["msci_class"] = new(Need.Universe, ask => new Answer { Text = MsciClass(ask) }),
            ["firms"] = Of(months => months.SelectMany(month => month.Firms).Distinct().Count()),
            ["fewest_firms"] = Of(months => months.Min(month => month.Firms.Length)),
            ["most_firms"] = Of(months => months.Max(month => month.Firms.Length)),
            ["mean_size"] = Of(months => months.Average(month => month.Size / month.Firms.Length), Sized),
            ["total_size"] = Of(months => months.Average(month => month.Size), Sized),
            ["size_share"] = Of(months => months.Sum(month => month.Size) / months.Sum(month => month.AllSize), Sized),
            ["universe_start"] = Of(months => new Answer { Text = $"{months[0].Month}" }),
            ["universe_end"] = Of(months => new Answer { Text = $"{months[^1].Month}" }),
        };

    private static string MsciClass(Inquiry ask)
    {
        string country = ask.Universe!.Market.Countries is [var only] ? only : ask.Country;
        return Readers.Countries.Find(country)?.MsciClass ?? "";
    }

    private static Measure Of(Func<List<Census>, Answer> compute, Need needs = Need.Universe) =>
        new(needs, ask => ask.Once("census", () => Take(ask)) is { Count: > 0 } months ? compute(months) : Answer.NotApplicable);

    private static List<Census> Take(Inquiry ask)
    {
        var market = ask.Universe!.Market;
        return
        [
            .. ask
                .Question.Months.Within(market.Returns.Months)
                .Months.Select(month =>
                {
                    int[] all = ask.Universe.At(month),
                        firms = [.. all.Where(asset => ask.Country == Study.AllCountries || market.Assets.CountryIn(asset, month) == ask.Country)];
                    double Size(int[] assets) => assets.Select(asset => market.MarketValues[asset, month]).Where(double.IsFinite).Sum();
                    return new Census(month, firms, Size(firms), Size(all));
                })
                .Where(census => census.Firms.Length > 0),
        ];
    }

    private sealed record Census(YearMonth Month, int[] Firms, double Size, double AllSize);
}
