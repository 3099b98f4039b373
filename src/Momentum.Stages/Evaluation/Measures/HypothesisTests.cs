using Momentum.Numerics;
using Momentum.Numerics.Inference;

namespace Momentum.Stages.Evaluation.Measures;

/// <summary>The tests of Suh (2017): Table A1 on one sample, and Table 3 on the rolling returns of two strategies.</summary>
internal static class HypothesisTests
{
    private const int Draws = 999,
        LongestLag = 20;

    public static Dictionary<string, Measure> All { get; } =
        new()
        {
            ["anderson_darling"] = Test(values => Normality.AndersonDarling(values)),
            ["jarque_bera"] = Test(values => Normality.JarqueBera(values)),
            ["kolmogorov_smirnov"] = Test(values => Normality.KolmogorovSmirnov(values)),
            ["shapiro_wilk"] = Test(values => Normality.ShapiroWilk(values)),
            ["breusch_godfrey"] = Serial((values, lags) => SerialDependence.BreuschGodfrey(values, lags)),
            ["ljung_box"] = Serial((values, lags) => SerialDependence.LjungBox(values, lags)),
            ["rolling_sharpe"] = Rolling(tests => tests.Sharpe),
            ["rolling_sortino"] = Rolling(tests => tests.Sortino),
            ["rolling_upside"] = Rolling(tests => tests.UpsidePotential),
            ["rolling_omega"] = Rolling(tests => tests.Omega),
        };

    private static Measure Test(Func<double[], TestResult?> test) => Test((_, values) => test(values));

    private static Measure Test(Func<Inquiry, double[], TestResult?> test) =>
        new(
            Need.Sample,
            ask =>
                test(ask, ask.Sample.Values) is { } result
                    ? ask.Question.Term == "p"
                        ? result.PValue
                        : result.Statistic
                    : null,
            ["statistic", "p"]
        )
        {
            Takes = ["daily"],
        };

    /// <summary>Without <c>number</c>, at the lag of the largest autocorrelation, as the paper does.</summary>
    private static Measure Serial(Func<double[], int, TestResult?> test) =>
        Test(
                (ask, values) =>
                    (ask.Question.Number ?? SerialDependence.StrongestLag(values, LongestLag)) is { } lags ? test(values, lags) : null
            )
            .Taking("number");

    private static Measure Rolling(Func<RatioTests, RatioTest> ratio) =>
        new(
            Need.Sample | Need.Strategy | Need.Versus | Need.Horizon,
            ask =>
                ask.Subject!.Name == ask.Versus!.Name ? Answer.NotApplicable
                : ask.Once("bootstrap", () => Bootstrap(ask)) is { } tests && ratio(tests) is var test
                    ? ask.Question.Term switch
                    {
                        "strategy" => test.Challenger,
                        "versus" => test.Benchmark,
                        _ => test.PValue,
                    }
                : null,
            ["strategy", "versus", "p"]
        )
        {
            Takes = ["own_target"],
        };

    private static RatioTests? Bootstrap(Inquiry ask)
    {
        var (pair, question) = (Series.Align(ask.SampleOf(ask.Subject), ask.SampleOf(ask.Versus)), ask.Question);
        var target = question.OwnTarget ? BootstrapTarget.ChallengerMean : BootstrapTarget.BenchmarkMean;
        return RollingBootstrap.Compare(
            pair[0].Values,
            pair[1].Values,
            question.Horizon!.Value,
            target,
            Draws,
            new SeededRandom(ask.Seed, $"{question.Strategy} versus {question.Versus}")
        );
    }
}
