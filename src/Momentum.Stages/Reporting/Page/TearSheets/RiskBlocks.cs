using Momentum.Numerics.Performance;
using Momentum.Numerics.Regression;
using Momentum.Stages.Measures;
using Momentum.Stages.Reporting.Formats;
using Momentum.Stages.Reporting.Page.Blocks;

namespace Momentum.Stages.Reporting.Page.TearSheets;

/// <summary>The parts of a tear sheet that show how steady the returns were, and what explains them.</summary>
internal sealed class RiskBlocks(TrackRecord record, SheetBlocks blocks)
{
    private const int ShortHistory = 60;

    private static readonly (string Name, string[] Factors)[] Models =
    [
        ("Market", [Factor.Market]),
        ("With size and value", [Factor.Market, Factor.Smb, Factor.Hml]),
        ("With size, value and momentum", [Factor.Market, Factor.Smb, Factor.Hml, Factor.Mom]),
        ("Fama and French's five", [Factor.Market, Factor.Smb, Factor.Hml, Factor.Rmw, Factor.Cma]),
    ];

    private int Window => record.Net.Count < ShortHistory ? 12 : 36;

    public Block? RollingSharpe()
    {
        var ratios = Rolling(record.Net, window => Math.Sqrt(12) * Ratios.Sharpe(record.Net.Values.AsSpan(window)));
        var curve = SheetBlocks.OverTime($"The last {Window} months", "Sharpe ratio", ratios);
        return blocks.Figure("sharpe", "Rolling Sharpe ratio", ExhibitKind.Lines, [curve]);
    }

    public Block? RollingBeta()
    {
        var pair = Series.Align(record.Net, record.BenchmarkExcess);
        double? Beta(Range window)
        {
            double[] benchmark = NormalEquations.Centred(pair[1].Values[window]);
            return NormalEquations.Dot(benchmark, pair[0].Values[window]) / NormalEquations.Dot(benchmark, benchmark);
        }

        var curve = SheetBlocks.OverTime($"The last {Window} months", "Beta on the benchmark", Rolling(pair[0], Beta));
        return blocks.Figure("beta", "Rolling beta", ExhibitKind.Lines, [curve]);
    }

    public Block? Alphas()
    {
        var factors = record.Strategy.Factors;
        var rows = new List<TextRow>();
        foreach (var (name, used) in Models.Where(model => model.Factors.All(factors.ContainsKey)))
        {
            var aligned = Series.Align([record.Net, .. used.Select(factor => factors[factor].Monthly)]);
            int months = aligned[0].Count;
            var fit = Ols.Fit(aligned[0].Values, [.. aligned.Skip(1).Select(series => series.Values)], NeweyWest.DefaultLags(months));
            rows.Add(new TextRow("", [name], [new(100 * fit?.Coefficients[0]), new(fit?.T[0]), new(fit?.RSquared), Cell.OfCount(months)]));
        }

        string regressed = record.Strategy.IsAccount ? "the return above the risk-free rate" : "the return";
        var table = new TextTable("alphas", "Alphas", ["Factors"], ["Alpha %", "t", "R²", "Months"], rows)
        {
            Notes = [$"An alpha is the part of {regressed}, each month, that the factors do not explain. Each t is Newey-West."],
        };
        return blocks.Table(table);
    }

    /// <summary>A window with a missing month has no value.</summary>
    private Series Rolling(Series monthly, Func<Range, double?> measure)
    {
        var months = monthly.Months.ToList();
        var points = new List<(DateOnly, double?)>();
        for (int end = Window; end <= months.Count; end++)
        {
            if (months[end - 1] - months[end - Window] == Window - 1)
            {
                points.Add((monthly.Dates[end - 1], measure((end - Window)..end)));
            }
        }

        return Series.Of(points);
    }
}
