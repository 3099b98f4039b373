using MathNet.Numerics.Statistics;

namespace Momentum.Stages.Factors.Signals;

/// <summary>The t-statistic of a straight line through the window's month-end log prices, after Baltas and Kosowski (2013).</summary>
internal sealed record TrendStrengthSignal(int Formation, int Skip) : Signal(Formation, Skip)
{
    private static readonly Key<int> MonthsKey = Keys.Whole("formation", 11, 2, Keys.MostMonths, FormationKey.Meaning);

    public static Part<Signal> Part { get; } =
        new(
            "trend-strength",
            "How steadily the price rose: the t-statistic of a line through its logs. After Baltas and Kosowski (2013).",
            [MonthsKey, SkipKey],
            keys => new TrendStrengthSignal(keys.Get(MonthsKey), keys.Get(SkipKey))
        );

    public override string Label() => $"trend-strength {Formation}-{Skip}";

    public override string Describe() => DescribeWindow("strength of the trend");

    public override ISignalValues Plan(IPlanner planner, InvestableUniverse universe) =>
        WindowSignalTask.Plan(planner, this, universe.Market, Value);

    private static double Value(ReadOnlySpan<double> returns)
    {
        double[] months = new double[returns.Length + 1];
        double[] logPrices = new double[returns.Length + 1];
        for (int t = 1; t < months.Length; t++)
        {
            months[t] = t;
            logPrices[t] = logPrices[t - 1] + Math.Log(1 + returns[t - 1]);
        }

        double correlation = Correlation.Pearson(months, logPrices);
        return correlation * Math.Sqrt((months.Length - 2) / (1 - (correlation * correlation)));
    }
}
