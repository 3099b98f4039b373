using Momentum.Numerics.Descriptive;

namespace Momentum.Stages.Overlays;

/// <summary>
/// The weight is 1 + strength * z, kept within 0 to 2, where z is last month's sentiment standardised on its own
/// past. Suh (2017) describes such an overlay but gives no formula; this one is ours.
/// </summary>
internal sealed class SentimentWeights(SentimentScaling settings, StoredSeries sentiment) : Scaling
{
    private const int FewestMonths = 12;

    public override IEnumerable<Input> Inputs => sentiment.Inputs;

    public override string Sources => $"{sentiment}";

    public override string Needs(Basis basis) =>
        $"the overlay needs {FewestMonths} earlier months of sentiment, and {sentiment} covers {sentiment.Monthly.Span}.";

    public override IEnumerable<Decision> Decide(Basis basis)
    {
        foreach (var month in basis.Months)
        {
            double[] past = sentiment.Monthly.Values[..sentiment.Monthly.CountBefore(month)];
            if (past.Length >= FewestMonths && sentiment.Monthly[month - 1] is { } last)
            {
                double z = Moments.Deviation(past) is > 0 and var deviation ? (last - past.Average()) / deviation : 0;
                yield return Decision.Both(month, Math.Clamp(1 + (settings.Strength * z), 0, 2));
            }
        }
    }
}
