namespace Momentum.Tests.Ingest;

public class CurrencyTests
{
    private const string Yen = "asset,date,price,market_value\nA,2000-01-31,100,5000\nA,2000-02-29,110,5500\nA,2000-03-31,110,5500\n";
    private const string Rates = "[series.fx]\npath = 'fx.csv'\nvalues = 'prices'\n";
    private const string TwoCountries =
        "asset,date,ret,country\nA,2000-01-31,0.1,US\nB,2000-01-31,0,Japan\nA,2000-02-29,0.1,US\nB,2000-02-29,0,Japan\n";

    [Theory]
    [InlineData("JPY per USD", "100", "125")]
    [InlineData("USD per JPY", "0.01", "0.008")]
    public void Convert_EitherQuote_ConvertsReturnsAndMarketValues(string quote, string january, string february)
    {
        using var project = new Project(
            $"{Project.Assets}currency = 'JPY'\nexchange_rate = 'fx'\nquoted_as = '{quote}'\n{Rates}",
            Yen
        ).Write("fx.csv", $"date,yen\n2000-01-31,{january}\n2000-02-29,{february}\n");
        Assert.Contains(project.Run("screening").Warnings, warning => warning.Contains("dropped 1 return"));

        // One dollar became 110 yen, which are worth 88 cents.
        Assert.Equal(["A 2000-02 -0.12"], project.AssetReturns());
        Assert.Equal(
            [50, 44],
            project.Numbers("select round(market_value, 9) from ingest.month_ends where market_value > 0 order by month")
        );
    }

    [Fact]
    public void Convert_DailyReturns_CompoundToTheMonthlyOne()
    {
        var (stock, rate) = (Panels.Random(1, 1, 3, daily: true, clean: true), Panels.Random(2, 1, 3, daily: true, clean: true));
        using var project = new Project(
            $"{Project.Assets}currency = 'JPY'\nexchange_rate = 'fx'\nquoted_as = 'JPY per USD'\n{Rates}",
            "date,close\n" + string.Concat(stock.Select(q => $"{q.Date:O},{q.Price}\n"))
        ).Write("fx.csv", "date,yen\n" + string.Concat(rate.Where((_, day) => day % 7 < 6).Select(q => $"{q.Date:O},{q.Price}\n")));
        project.Run("screening");
        Assert.Equal(
            project.Numbers("select round(ret, 10) from asset_returns order by month"),
            project.Numbers(
                "select round(product(1 + ret) - 1, 10) from screening.daily_returns where month > '2000-02-01' group by month order by month"
            )
        );
    }

    [Fact]
    public void Stale_OnAConvertedSource_IsJudgedInItsOwnCurrency()
    {
        using var project = new Project(
            $"{Project.Assets}currency = 'JPY'\nexchange_rate = 'fx'\nquoted_as = 'JPY per USD'\n{Rates}[universe]\nscreens = ['stale']",
            Yen
        ).Write("fx.csv", "date,yen\n2000-01-31,100\n2000-02-29,125\n2000-03-31,120\n");
        project.Run("screening");
        Assert.Equal(["A 2000-02 -0.12"], project.AssetReturns());
    }

    [Theory]
    [InlineData("", "not stated")]
    [InlineData("currency = 'local'", "local")]
    [InlineData("currency = 'USD'\n[[assets]]\npath = 'more.csv'\ncurrency = 'EUR'\ncountry = 'DE'", "USD and EUR")]
    public void Aggregate_CountriesWithoutOneStatedCurrency_IsRefused(string keys, string found)
    {
        using var project = new Project($"{Project.Assets}{keys}\n{Project.Halves}", TwoCountries).Write(
            "more.csv",
            Panels.Monthly("C 0.1 0.2")
        );
        Assert.Contains($"the currency is {found}", project.Refusal());
    }

    [Theory]
    [InlineData("[strategy.s]\nformation = 1\nskip = 0\ngroups = 2\ncountry = 'JP'")]
    [InlineData("[strategy.s]\nformation = 1\nskip = 0\ngroups = 2\ncountry = 'each'")]
    public void OneCountry_InTwoCurrencies_IsRefused(string strategy)
    {
        using var project = WithSecondSource("country = 'JP'\ncurrency = 'USD'", strategy);
        Assert.Contains("the currency is JPY and USD", project.Refusal());
    }

    [Fact]
    public void OneCountry_BesideAnotherInItsOwnCurrency_Runs()
    {
        using var project = WithSecondSource("country = 'US'\ncurrency = 'USD'", $"{Project.Halves}country = 'JP'");
        Assert.DoesNotContain(project.Run("overlays").Findings.Warnings, warning => warning.Kind == WarningKind.Currency);
        Assert.Equal([0.2], project.Returns());
    }

    [Fact]
    public void OneCountry_AlsoInASourceOfSeveralCurrencies_Warns()
    {
        using var project = WithSecondSource("", $"{Project.Halves}country = 'JP'")
            .Write("more.csv", "asset,date,ret,country,currency\nC,2000-01-31,0,JP,JPY\nC,2000-02-29,0,JP,JPY\nD,2000-01-31,0,US,USD\n");
        Assert.Contains(project.Run("portfolios").Warnings, warning => warning.Contains("The stocks of JP come from several entries"));
    }

    [Fact]
    public void Aggregate_SourcesOfWhichOneStatesNoCurrency_Warns()
    {
        using var project = new Project(
            $"{Project.Assets}currency = 'USD'\n[[assets]]\npath = 'more.csv'\n{Project.Halves}",
            Panels.Monthly("A 0 0.1")
        ).Write("more.csv", Panels.Monthly("C 0.1 0.2"));
        Assert.Contains(project.Run("portfolios").Warnings, warning => warning.Contains("ranked together as if in one currency"));
    }

    [Fact]
    public void Convert_AtMonthlyRatesDatedTheFirst_WarnsThatTheyMayBeAverages()
    {
        using var project = new Project(
            $"{Project.Assets}currency = 'JPY'\nexchange_rate = 'fx'\nquoted_as = 'JPY per USD'\n{Rates}",
            Yen
        ).Write("fx.csv", "date,yen\n2000-01-01,100\n2000-02-01,125\n");
        Assert.Contains(project.Run("screening").Warnings, warning => warning.Contains("If they are averages"));
        Assert.Equal(["A 2000-02 -0.12"], project.AssetReturns());
    }

    [Fact]
    public void Aggregate_OneStatedCurrency_Runs()
    {
        using var project = Project.Ran($"{Project.Assets}currency = 'USD'\n{Project.Halves}", TwoCountries);
        Assert.Equal([0.1], project.Returns());
    }

    private static Project WithSecondSource(string keys, string strategy) =>
        new Project($"{Project.Assets}country = 'JP'\ncurrency = 'JPY'\n[[assets]]\npath = 'more.csv'\n{keys}\n{strategy}")
            .Write("prices.csv", Panels.Monthly("A 0.1 0.3", "B 0 0.1"))
            .Write("more.csv", Panels.Monthly("C 0.2 0", "D -0.1 0"));
}
