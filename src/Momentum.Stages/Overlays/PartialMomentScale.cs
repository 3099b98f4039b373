using Momentum.Numerics.Regression;

namespace Momentum.Stages.Overlays;

internal enum MomentTiming
{
    PreviousMonth,
    Forecast,
    SameMonth,
}

/// <summary>
/// The legs share a gross weight of 2 * target / sqrt(12 * RV), or a fixed leverage, in proportion to the upper and
/// lower partial moments: Gao, Leung and Satchell (2017), equations 17 to 20.
/// </summary>
internal sealed record PartialMomentScale(MomentTiming Timing, YearMonth? Training, double Target, double? Leverage, double DivideBy)
    : ScalingOverlay
{
    private static readonly Key<MomentTiming> TimingKey = Keys.Choice<MomentTiming>(
        "moments",
        "Which month's partial moments set the weights. `same-month` looks ahead."
    );

    private static readonly Key<YearMonth?> TrainingKey = Keys.Optional<YearMonth?>(
        "training",
        "YYYY-MM",
        "The last month that a `forecast` is fitted on. Without it, each month's is fitted on all earlier ones.",
        node => node.Month
    );

    private static readonly Key<double?> LeverageKey = Keys.Optional<double?>(
        "leverage",
        "above 0, up to 100",
        "A fixed sum of the two legs' weights, in place of `target`.",
        node => node.Positive(100)
    );

    private static readonly Key<double> TargetKey = Keys.Positive(
        "target",
        0.12,
        5,
        "The annual volatility that the index's is set against."
    );
    private static readonly Key<double> DivideKey = Keys.Positive(
        "divide_by",
        1,
        100,
        "Divides both weights, to reconstruct the published tables."
    );

    public static Part<Overlay> Part { get; } =
        new(
            "partial-moment-scale",
            "Weights the long leg by the index's upside variance and the short leg by its downside variance. "
                + "Gao, Leung and Satchell (2017).",
            [TimingKey, TrainingKey, TargetKey, LeverageKey, DivideKey],
            Read
        );

    protected override bool SplitsLegs => true;

    public override string Describe()
    {
        string trained = Training is { } last ? $" trained to {last}" : "";
        string size = Leverage is { } leverage ? $"leverage {leverage}" : $"target {Target:0.#%}";
        string divided = DivideBy == 1 ? "" : $", divided by {DivideBy}";
        return $"legs scaled by {Timing.Word()} partial moments{trained}, {size}{divided}";
    }

    public override string? LookAhead() =>
        Timing == MomentTiming.SameMonth ? "it uses the partial moments of the month being earned" : null;

    protected override Scaling Connect(IPlanner planner, Strategy definition, StrategyResults beneath)
    {
        var moments = planner.PartialMoments(definition, beneath);
        string Needs(Basis basis) =>
            Timing == MomentTiming.Forecast ? moments.Needs(Training) : $"the index covers {moments.Upper.Monthly.Span}.";
        return new Scaling(basis => Decide(basis, moments), Needs) { Series = [moments.Upper] };
    }

    private static PartialMomentScale Read(KeyReader keys)
    {
        var timing = keys.Get(TimingKey);
        var training = timing == MomentTiming.Forecast ? keys.Get(TrainingKey) : null;
        double? leverage = keys.Get(LeverageKey);
        double target = leverage is null ? keys.Get(TargetKey) : TargetKey.Default;
        return new PartialMomentScale(timing, training, target, leverage, keys.Get(DivideKey));
    }

    /// <summary>A linear forecast can fall below zero, and a sum of squares cannot.</summary>
    private static double Forecast(OlsFit equation, (double Upper, double Lower) last) =>
        Math.Max(0, equation.Coefficients[0] + (equation.Coefficients[1] * last.Upper) + (equation.Coefficients[2] * last.Lower));

    private IEnumerable<Decision> Decide(Basis basis, PartialMoments moments)
    {
        foreach (var month in basis.Months)
        {
            if (MomentsFor(month, basis, moments) is not var (upper, lower) || upper + lower <= 0)
            {
                continue;
            }

            double variance = upper + lower;
            double gross = (Leverage ?? 2 * Target / Math.Sqrt(12 * variance)) / DivideBy;
            yield return new Decision(month, new Exposure(gross * upper / variance, gross * lower / variance), Variance: variance);
        }
    }

    private (double Upper, double Lower)? MomentsFor(YearMonth month, Basis basis, PartialMoments moments)
    {
        if (Timing != MomentTiming.Forecast)
        {
            return moments.In(Timing == MomentTiming.SameMonth ? month : month - 1);
        }

        if (moments.History(month, basis.Sample, Training) is not { } history || moments.In(month - 1) is not { } last)
        {
            return null;
        }

        return moments.SharedAutoregression(history) is [var upper, var lower] ? (Forecast(upper, last), Forecast(lower, last)) : null;
    }
}
