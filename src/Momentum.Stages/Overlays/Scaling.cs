using Momentum.Numerics.Descriptive;

namespace Momentum.Stages.Overlays;

/// <summary>An overlay's weights for one month, with the forecasts behind them.</summary>
internal sealed record Decision(YearMonth Month, Exposure Exposure, double? Mean = null, double? Variance = null, int? Condition = null)
{
    public static Decision Both(YearMonth month, double weight, double? mean = null, double? variance = null) =>
        new(month, new Exposure(weight, weight), mean, variance);
}

/// <summary>What an overlay is laid on, cut off at the end of the overlay's own sample.</summary>
internal sealed record Basis(StrategyResults Strategy, MonthRange Sample)
{
    private MonthRange Known => MonthRange.All with { Through = Sample.Through };

    public Series Monthly => Strategy.Returns.Within(Known);

    public Series Daily => Strategy.Daily("ret").Within(Known);

    /// <summary>The months that need a weight: each that the base earns in, and the one after its last.</summary>
    public List<YearMonth> Months => Monthly is { Count: > 0 } returns ? [.. returns.Months, returns.Span.Through + 1] : [];
}

/// <summary>
/// An overlay that sets each month's weights on its base's legs. It decides every month afresh, which is cheap, and
/// the warehouse stores only the months that changed.
/// </summary>
internal abstract class Scaling
{
    public virtual IEnumerable<Input> Inputs => [];

    /// <summary>The series it reads, for the fingerprint.</summary>
    public virtual string Sources => "";

    /// <summary>Asks the other strategies that it reads for these months.</summary>
    public virtual void Require(MonthRange months) { }

    /// <summary>What it needs before its first month, and what there was.</summary>
    public abstract string Needs(Basis basis);

    /// <summary>Weights in month order. Unless the overlay declares otherwise, month t's use nothing dated in t or later.</summary>
    public abstract IEnumerable<Decision> Decide(Basis basis);

    /// <summary>Multiplies by the constant that gives the scaled strategy the base's deviation, each over its reported months.</summary>
    protected static IEnumerable<Decision> AtBaseVolatility(IEnumerable<Decision> decisions, Basis basis)
    {
        var (all, returns) = (decisions.ToList(), basis.Monthly.Within(basis.Sample));
        double[] scaled = [.. all.Select(decision => decision.Exposure.Winners * returns[decision.Month]).OfType<double>()];
        return Moments.Deviation(returns.Values) / Moments.Deviation(scaled) is { } constant && double.IsFinite(constant)
            ? all.Select(decision => decision with { Exposure = decision.Exposure * new Exposure(constant, constant) })
            : [];
    }
}
