using Momentum.Numerics.Descriptive;
using Momentum.Numerics.Performance;
using Momentum.Numerics.Regression;

namespace Momentum.Stages.Evaluation.Measures;

/// <summary>Statistics of one sample. Plain names are the conventional forms; a paper's own convention has its own name.</summary>
internal static class SampleStatistics
{
    private const Need OfStrategy = Need.Sample | Need.Strategy;

    public static Dictionary<string, Measure> All { get; } =
        new()
        {
            ["months"] = Of(values => values.Length),
            ["mean"] = Of(values => Moments.Mean(values)),
            ["median"] = Of(values => Moments.Quantile(values, 0.5)),
            ["volatility"] = Of(values => Moments.Deviation(values)),
            ["annual_mean"] = Of((ask, values) => Periods(ask) * Moments.Mean(values)),
            ["annual_volatility"] = Of((ask, values) => Math.Sqrt(Periods(ask)) * Moments.Deviation(values)),
            ["sharpe"] = Of((ask, values) => Math.Sqrt(Periods(ask)) * Ratios.Sharpe(values)),
            ["period_sharpe"] = Of(values => Ratios.Sharpe(values)),
            ["sortino"] = Of((ask, values) => Math.Sqrt(Periods(ask)) * Ratios.Sortino(values, 0)),
            ["t"] = OfPath(ask => NeweyWest.MeanT(ask.Sample.Values, Lags(ask) ?? NeweyWest.DefaultLags(ask.Sample.Count))).Taking("lags"),
            ["t_plain"] = OfPath(ask => PlainT(ask.Sample.Values)),
            ["skewness"] = Of(values => Moments.Skewness(values)),
            ["excess_kurtosis"] = Of(values => Moments.ExcessKurtosis(values)),
            ["kurtosis"] = Of(values => 3 + Moments.ExcessKurtosis(values)),
            ["autocorrelation"] = Of((ask, values) => Correlation.Autocorrelation(values, ask.Question.Number ?? 1)).Taking("number"),
            ["max_drawdown"] = OfPath(ask => Wealth.MaxDrawdown(ask.SimpleReturns)),
            ["min"] = Of(values => Moments.Quantile(values, 0)),
            ["max"] = Of(values => Moments.Quantile(values, 1)),
            ["quantile"] = Of((ask, values) => Moments.Quantile(values, ask.Question.Level!.Value), Need.Level),
            ["share_positive"] = Of(values => values.Length == 0 ? null : values.Average(value => value > 0 ? 1 : 0)),
            ["root_mean_square"] = Of(values => values.Length == 0 ? null : Math.Sqrt(values.Average(value => value * value))),
            ["first_month"] = Month(span => span.From),
            ["last_month"] = Month(span => span.Through),

            // Suh (2017) and Gao, Leung and Satchell (2017) compound the monthly mean to a year.
            ["compound_mean"] = Of((ask, values) => Compound(ask, Moments.Mean(values))),
            ["compound_median"] = Of((ask, values) => Compound(ask, Moments.Quantile(values, 0.5))),
            ["compound_sharpe"] = Of(
                (ask, values) =>
                    Moments.Deviation(values) is > 0 and var deviation
                        ? Compound(ask, Moments.Mean(values)) / (Math.Sqrt(Periods(ask)) * deviation)
                        : null
            ),
            ["t_holding"] = new(OfStrategy, ask => NeweyWest.MeanT(ask.Sample.Values, HoldingLags(ask))),
            ["excess_sharpe"] = OfPath(ask => Math.Sqrt(Periods(ask)) * Ratios.Sharpe(Excess(ask)), Need.Strategy | Need.RiskFree),
            ["adapted_sortino"] = OfPath(
                ask => Math.Sqrt(Periods(ask)) * Ratios.AdaptedSortino(Excess(ask)),
                Need.Strategy | Need.RiskFree
            ),

            // Rachev et al. (2007) and Choi, Kim and Mitov (2015) add returns up.
            ["final_wealth"] = OfPath(ask => ask.Sample.Count == 0 ? null : ask.Sample.Values.Sum()),
            ["correlation"] = Pair((x, y) => Correlation.Pearson(x, y)),
            ["rank_correlation"] = Pair((x, y) => Correlation.Spearman(x, y)),
            ["break_even_cost"] = new(OfStrategy | Need.Holdings | Need.Level, ask => BreakEven(ask)),
        };

    /// <summary>The names that the view <c>statistics</c> gives to a statistic of another variable.</summary>
    public static Dictionary<string, (string Statistic, string Variable, bool Log)> Shorthands { get; } =
        new()
        {
            ["net_mean"] = ("mean", "net_ret", false),
            ["net_sharpe"] = ("sharpe", "net_ret", false),
            ["net_t"] = ("t", "net_ret", false),
            ["long_mean"] = ("mean", "long_ret", false),
            ["short_mean"] = ("mean", "short_ret", false),
            ["log_mean"] = ("mean", "ret", true),
            ["turnover"] = ("mean", "turnover", false),
        };

    public static double? Compound(Inquiry ask, double? rate) => rate is { } each ? Math.Pow(1 + each, Periods(ask)) - 1 : null;

    /// <summary>The Newey-West lags that the question asks for, if any.</summary>
    public static int? Lags(Inquiry ask) => ask.Question.Lags is -1 ? HoldingLags(ask) : ask.Question.Lags;

    /// <summary>Suh's lags: the months by which cohorts overlap.</summary>
    private static int HoldingLags(Inquiry ask) => (ask.Subject?.Strategy?.Portfolio?.Holding.Months ?? 1) - 1;

    /// <summary>How many of the sample's returns make a year.</summary>
    private static double Periods(Inquiry ask) => ask.Question.Daily ? 252 : 12.0 / (ask.Question.Horizon ?? 1);

    private static double? PlainT(double[] values) => Math.Sqrt(values.Length) * Ratios.Sharpe(values);

    private static double[] Excess(Inquiry ask) =>
        ask.Question.Excess ? ask.Sample.Values : ask.Sample.Select((date, ret) => ret - ask.Safe(date)).Values;

    /// <summary>Hanauer and Windmüller (2019), equation 12.</summary>
    private static double? BreakEven(Inquiry ask) =>
        Series.Align(ask.Sample, ask.Strategy.Column("turnover")) is [var returns, var turnover] && PlainT(returns.Values) is { } t
            ? BreakEvenCost.RoundTrip(returns.Values.Average(), t, turnover.Values.Average(), ask.Question.Level!.Value)
            : null;

    private static Measure Of(Func<double[], double?> compute) => Of((_, values) => compute(values));

    private static Measure Of(Func<Inquiry, double[], double?> compute, Need needs = Need.Nothing) =>
        OfPath(ask => compute(ask, ask.Sample.Values), needs).Taking("horizon");

    /// <summary>It takes each return as the one after the last, which rolling returns are not.</summary>
    private static Measure OfPath(Func<Inquiry, double?> compute, Need needs = Need.Nothing) =>
        new Measure(Need.Sample | needs, ask => compute(ask)).Taking("daily");

    private static Measure Month(Func<MonthRange, YearMonth> end) =>
        new Measure(Need.Sample, ask => ask.Sample.Count == 0 ? new Answer() : new Answer { Text = $"{end(ask.Sample.Span)}" }).Taking(
            "daily",
            "horizon"
        );

    private static Measure Pair(Func<double[], double[], double?> compute) => new Measure(OfStrategy | Need.Versus, ask => ask.Subject!.Name
            == ask.Versus!.Name
                ? Answer.NotApplicable
            : Series.Align(ask.Sample, ask.SampleOf(ask.Versus)) is [var x, var y] ? compute(x.Values, y.Values)
            : null).Taking("daily");
}
