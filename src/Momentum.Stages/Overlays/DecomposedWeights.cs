using Momentum.Numerics.Regression;

namespace Momentum.Stages.Overlays;

/// <summary>
/// The legs share a gross weight of 2 * target / sqrt(12 * RV), or a fixed leverage, in proportion to the upper and
/// lower partial moments: Gao, Leung and Satchell (2017), equations 17 to 20.
/// </summary>
internal sealed class DecomposedWeights(PartialMomentScale settings, PartialMoments moments) : Scaling
{
    public override IEnumerable<Input> Inputs => moments.Inputs;

    public override string Needs(Basis basis) =>
        settings.Moments == MomentTiming.Forecast ? moments.Needs(settings.Training) : $"the index covers {moments.Upper.Monthly.Span}.";

    public override IEnumerable<Decision> Decide(Basis basis)
    {
        (MonthRange Months, OlsFit[]? Equations) fit = default;
        foreach (var month in basis.Months)
        {
            var known = moments.In(settings.Moments == MomentTiming.SameMonth ? month : month - 1);
            if (settings.Moments == MomentTiming.Forecast)
            {
                var history = moments.History(month, basis.Sample, settings.Training);
                fit =
                    history is not { } months ? default
                    : fit.Months == months ? fit
                    : (months, moments.Autoregression(months));
                known =
                    fit.Equations is [var first, var second] && known is { } last ? (Forecast(first, last), Forecast(second, last)) : null;
            }

            if (known is var (upper, lower) && upper + lower is > 0 and var variance)
            {
                double gross = (settings.Leverage ?? 2 * settings.Target / Math.Sqrt(12 * variance)) / settings.DivideBy;
                yield return new Decision(month, new Exposure(gross * upper / variance, gross * lower / variance), Variance: variance);
            }
        }
    }

    /// <summary>A linear forecast can fall below zero, and a sum of squares cannot.</summary>
    private static double Forecast(OlsFit equation, (double Upper, double Lower) last) =>
        Math.Max(0, equation.Coefficients[0] + (equation.Coefficients[1] * last.Upper) + (equation.Coefficients[2] * last.Lower));
}
