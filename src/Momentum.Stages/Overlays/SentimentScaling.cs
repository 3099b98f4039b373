using Momentum.Numerics.Descriptive;

namespace Momentum.Stages.Overlays;

/// <summary>
/// The weight is 1 + strength * z, kept within 0 to 2, where z is last month's sentiment standardised on its own
/// past. Suh (2017) describes such an overlay but gives no formula; this one is ours.
/// </summary>
internal sealed record SentimentScaling(double Strength) : ScalingOverlay
{
    private const int FewestMonths = 12;

    private static readonly Key<double> StrengthKey = Keys.Number(
        "strength",
        0.5,
        -10,
        10,
        "The change of weight for one deviation of sentiment."
    );

    public static Part<Overlay> Part { get; } =
        new(
            "sentiment",
            "Holds more of the base after high investor sentiment. Our formula for an idea of Suh (2017).",
            [StrengthKey],
            keys => new SentimentScaling(keys.Get(StrengthKey))
        );

    public override string Describe() => $"scaled by sentiment, strength {Strength}";

    protected override Scaling Connect(IPlanner planner, Strategy definition, StrategyResults beneath)
    {
        var sentiment = planner.Sentiment;
        string Needs(Basis basis) =>
            $"the overlay needs {FewestMonths} earlier months of sentiment, and {sentiment} covers {sentiment.Monthly.Span}.";
        return new Scaling(basis => Decide(basis, sentiment.Monthly), Needs) { Series = [sentiment] };
    }

    private IEnumerable<Decision> Decide(Basis basis, Series sentiment)
    {
        foreach (var month in basis.Months)
        {
            double[] past = sentiment.Values[..sentiment.CountBefore(month)];
            if (past.Length >= FewestMonths && sentiment[month - 1] is { } last)
            {
                double deviation = Moments.Deviation(past) ?? 0;
                double z = deviation > 0 ? (last - past.Average()) / deviation : 0;
                yield return Decision.Both(month, Math.Clamp(1 + (Strength * z), 0, 2));
            }
        }
    }
}
