using Momentum.Stages.Factors;
using Momentum.Stages.Overlays;
using Momentum.Stages.Portfolios;

namespace Momentum.Engine.Planning;

/// <summary>Plans signals, sorts and filters, each once however many strategies use it.</summary>
internal sealed class SortPlanner(FactorPlanner factors, int peek)
{
    private readonly Memo<(Signal, object), ISignal> signals = new();
    private readonly Memo<(Market, int, int, TailModel?), RewardRiskMeasures> windows = new();
    private readonly Memo<(Market, int), TailFitsTask> fits = new();
    private readonly Memo<string, Cohorts> sorts = new();
    private readonly Memo<string, ThresholdSearchTask> searches = new();
    private readonly Memo<(ThresholdSearchTask, SignalRatioFilter), FilterTask> filters = new();

    /// <summary>Refuses what the data cannot give, before any work.</summary>
    public static void Check(SortRecipe recipe, InvestableUniverse universe, MonthRange sample)
    {
        var ((_, signal, sort, holding), market) = (recipe, universe.Market);
        if (sort.Country is { } country && !market.Countries.Contains(country))
        {
            throw new UnavailableException(
                $"stocks of {country} in its universe. {Words.Suggest(country, market.Countries)}",
                isWorthListing: false
            );
        }

        if (sort.Country is null)
        {
            UniversePlanner.RequireOneCurrency(market);
        }

        string? use =
            holding.Weights == Weighting.Value ? "value weights"
            : sort.NeedsMarketValues ? "its size sort or breakpoints"
            : sort.ByCountry && market.Countries.Count > 1 ? "weighting countries"
            : null;
        var months = market.Span.Within(sample with { From = YearMonth.Earliest });
        int needed = Math.Max(signal.History, universe.Definition.Rules.MinHistory ?? 0) + holding.Cohorts,
            assets = market.Sources.Sum(source => source.Contents.Assets);
        string? need =
            use is not null && !market.Has(Field.MarketValue)
                ? $"market values for {use}. Add a market_value column to the assets, or use equal weights and a single sort."
            : sort.Breakpoints == Breakpoints.Nyse && !market.Sources.Any(source => source.Contents.Exchanges.Contains("NYSE"))
                ? "NYSE listings for its breakpoints. Add an exchange column to the assets, or change breakpoints."
            : signal.UsesDailyReturns && !market.HasDaily
                ? $"daily prices or returns for the {signal.Kind.Word()} signal. Add daily files to the path of the assets, or use signal = \"return\"."
            : months.Count < needed
                ? $"{needed} months of returns to form and hold its first portfolio, and the data have {months.Count} ({months}). Shorten formation or holding, or give a longer sample."
            : market.Span.Within(sample).Count == 0 ? $"data within its sample ({sample}), and they cover {market.Span}. Change [sample]."
            : assets < sort.Groups
                ? $"at least {sort.Groups} assets for its {sort.Groups} groups, and the data have {assets}. Lower groups."
            : null;
        if (need is not null)
        {
            throw new UnavailableException(need);
        }
    }

    public ISignal Signal(Signal signal, InvestableUniverse universe) =>
        signals.Get((signal, signal.Kind == SignalKind.Residual ? universe : universe.Market), () =>
        {
            var market = universe.Market;
            if (signal.Kind == SignalKind.Residual)
            {
                var byCountry = (market.Countries.Count > 1 ? market.Countries : [Study.AllCountries]).ToDictionary(
                    country => country,
                    country =>
                        ((string[])[Factor.Market, Factor.Smb, Factor.Hml])
                            .Select(factor => factors.Get(factor, universe, country))
                            .ToArray()
                );
                return new ResidualSignalTask(signal, universe, byCountry, factors.RiskFree);
            }

            return signal.Kind == SignalKind.Return
                ? new ReturnSignal(signal, market)
                : new RewardRiskSignalTask(
                    signal,
                    windows.Get((market, signal.Formation, signal.Skip, signal.Model), () =>
                        new RewardRiskMeasures(
                            market,
                            new DailyWindows(market, factors.DailyRiskFree),
                            signal.Formation,
                            signal.Skip,
                            signal.Model == TailModel.Cts
                                ? fits.Get((market, signal.Formation), () => new TailFitsTask(market, signal.Formation))
                                : null
                        )
                    )
                );
        });

    public Portfolio Portfolio(string stage, SortRecipe recipe, Ranking ranking, MonthRange sample)
    {
        var (_, signal, sort, holding) = recipe;
        var schedule =
            holding.Overlap || holding.Months == 1 ? Schedule.Monthly : new Schedule(holding.Months, MonthlyTask.Shift(sample, -1).From);
        var optimiser =
            holding.Weights == Weighting.Optimal
                ? new Optimiser(signal, sort, new DailyWindows(ranking.Market, factors.DailyRiskFree))
                : null;
        var task = new SortTask(stage, ranking, sort, schedule, optimiser);
        var cohorts = sorts.Get(task.Name, () => task.Cohorts);
        cohorts.LongestHolding = Math.Max(cohorts.LongestHolding, holding.Months);
        return new Portfolio(cohorts, holding);
    }

    public (FilterTask Filter, ThresholdSearchTask Search) Filter(Portfolio portfolio, ISignal raw, Signal signal, SignalRatioFilter settings)
    {
        var task = new ThresholdSearchTask(portfolio, raw, signal.Kind == SignalKind.Return, settings.Window, peek);
        var search = searches.Get(task.Name, () => task);
        return (filters.Get((search, settings), () => new FilterTask(search, settings, portfolio.Holding.Months)), search);
    }
}
