using Momentum.Numerics.Descriptive;

namespace Momentum.Stages.Reporting.Sweeps;

/// <summary>A statistic by which variants are compared, in the units that are shown.</summary>
internal sealed record Measure(string Heading, string Title, Func<Outcome, double?> Of)
{
    /// <summary>A variant and the same strategy computed alone agree to within this.</summary>
    private const double Tie = 1e-9;

    public static Measure Mean { get; } = new("Mean %", "Mean return, % a month", outcome => 100 * outcome.Mean);

    public static Measure T { get; } = new("t", "t-statistic of the mean", outcome => outcome.T);

    public static Measure Sharpe { get; } = new("Sharpe", "Annual Sharpe ratio", outcome => outcome.Sharpe);

    public static Measure NetMean { get; } = new("Net mean %", "Mean return after costs, % a month", outcome => 100 * outcome.NetMean);

    public static IReadOnlyList<Measure> All { get; } = [Mean, T, Sharpe, NetMean];

    /// <summary>Without those for which it is undefined.</summary>
    public double[] Sorted(IEnumerable<Outcome> outcomes)
    {
        var figures = new List<double>();
        foreach (var outcome in outcomes)
        {
            if (Of(outcome) is { } figure && double.IsFinite(figure))
            {
                figures.Add(figure);
            }
        }

        figures.Sort();
        return [.. figures];
    }

    public double? Median(IEnumerable<Outcome> outcomes) => Moments.Quantile(Sorted(outcomes), 0.5);

    /// <summary>The percentage of the outcomes that lie below one of them.</summary>
    public double? PercentBelow(Outcome own, IEnumerable<Outcome> outcomes)
    {
        double[] figures = Sorted(outcomes);
        if (Of(own) is not { } ours || figures.Length == 0)
        {
            return null;
        }

        return 100.0 * figures.Count(figure => figure < ours - Tie) / figures.Length;
    }
}
