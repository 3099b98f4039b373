namespace Momentum.Stages.Portfolios;

/// <summary>Finds the assets whose files were not brought up to date, which would change next month's portfolio unnoticed.</summary>
internal sealed class StoppedAssets(Portfolio portfolio)
{
    /// <summary>An asset that stopped longer ago than this, and is no longer held, is taken to have left the market.</summary>
    private const int RecentMonths = 3;

    /// <summary>An exchange may be closed on the month's last trading day while the others are open.</summary>
    private const int HolidayDays = 1;

    private readonly Market market = portfolio.Market;
    private readonly YearMonth last = portfolio.Market.Returns.Months.Through;

    public List<(int Asset, DateOnly LastDate)> Find()
    {
        var stopped = new List<(int, DateOnly)>();
        foreach (int asset in LatelyHeldOrRanked().Except(market.Delisted).Order())
        {
            var lastDate = LastDate(asset);
            if (YearMonth.Of(lastDate) < last || TradingDaysAfter(asset, lastDate) > HolidayDays)
            {
                stopped.Add((asset, lastDate));
            }
        }

        return stopped;
    }

    private HashSet<int> LatelyHeldOrRanked()
    {
        var recent = new MonthRange(last - RecentMonths, last).Months;
        var assets = recent.SelectMany(month => portfolio.Cohorts.Ranking.At(month).Assets).ToHashSet();
        foreach (var formed in new MonthRange(last - portfolio.Holding.Months, last).Months)
        {
            assets.UnionWith(portfolio.Cohorts[formed].Long.Assets);
            assets.UnionWith(portfolio.Cohorts[formed].Short.Assets);
        }

        return assets;
    }

    private DateOnly LastDate(int asset)
    {
        var month = last;
        while (double.IsNaN(market.Returns[asset, month]))
        {
            month -= 1;
        }

        if (market.HasDaily)
        {
            var days = market.Daily(month);
            int day = days[asset].LastIndexOfAnyExcept(double.NaN);
            if (day >= 0)
            {
                return days.Dates[day];
            }
        }

        return month.LastDay;
    }

    private int TradingDaysAfter(int asset, DateOnly date) =>
        market.TradingDays(last, market.Assets.CountryIn(asset, last)).Dates.Count(day => day > date);
}
