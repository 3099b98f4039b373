using MathNet.Numerics.RootFinding;
using Momentum.Numerics.Descriptive;
using Momentum.Numerics.Performance;

namespace Momentum.Numerics.Inference;

/// <summary>
/// The null hypothesis for each ratio: what must be taken off the rival's rolling log returns to make the two
/// strategies' ratios equal in the population that the bootstrap draws from. A shift leaves volatility, dependence and
/// pairing as they were, but one shift cannot serve all four ratios once the volatilities differ. The anchor is the
/// strategy whose mean is the target, and the rival is the other.
/// </summary>
/// <param name="Sharpe">Equates the Sharpe ratios.</param>
/// <param name="Mean">Equates the means, and with them the Sortino and Omega ratios.</param>
/// <param name="Upside">Equates the upside potential ratios.</param>
internal sealed record EqualPerformance(double? Sharpe, double? Mean, double? Upside)
{
    /// <summary>Finds the shifts from each strategy's log returns over many independently drawn windows.</summary>
    public static EqualPerformance Among(double[] rival, double[] anchor) =>
        new(
            Moments.Mean(rival) - (Samples.PositiveDeviation(rival) * Moments.Mean(anchor) / Samples.PositiveDeviation(anchor)),
            Moments.Mean(rival) - Moments.Mean(anchor),
            UpsideShift(rival, anchor)
        );

    /// <summary>
    /// A lead in upside potential is a log quotient. The ratio stops at zero, so as a difference even total dominance
    /// would be no larger than the anchor's own ratio, and would be lost in that ratio's noise.
    /// </summary>
    public static double? UpsideLead(double? first, double? second) => first / second is { } quotient ? Math.Log(quotient) : null;

    /// <summary>The rival's lead in Sharpe, Sortino, upside potential and Omega, from one draw's windows once shifted.</summary>
    public double?[] Leads(double[] rival, double[] anchor)
    {
        double? rivalMean = Moments.Mean(rival);
        double? anchorMean = Moments.Mean(anchor);

        // Lowering a series has the same effect on these ratios as raising its target.
        var own = At(anchor, anchorMean);
        var atMean = At(rival, anchorMean + Mean);
        var atUpside = At(rival, anchorMean + Upside);
        return
        [
            ((rivalMean - Sharpe) / Samples.PositiveDeviation(rival)) - (anchorMean / Samples.PositiveDeviation(anchor)),
            atMean?.Sortino - own?.Sortino,
            UpsideLead(atUpside?.UpsidePotential, own?.UpsidePotential),
            atMean?.Omega - own?.Omega,
        ];
    }

    private static double? UpsideShift(double[] rival, double[] anchor)
    {
        double? anchorMean = Moments.Mean(anchor);
        if (Samples.PositiveDeviation(rival) is null || At(anchor, anchorMean)?.UpsidePotential is not { } level)
        {
            return null;
        }

        // The ratio falls from infinity to zero as the target crosses the rival's range; the arctangent keeps it finite.
        double Excess(double target) => Math.Atan(At(rival, target)?.UpsidePotential ?? 0) - Math.Atan(level);
        return Brent.TryFindRoot(Excess, rival.Min(), rival.Max(), 1e-11, 200, out double found) ? found - anchorMean : null;
    }

    private static PartialMoments? At(double[] windows, double? target) => target is { } value ? PartialMoments.Of(windows, value) : null;
}
