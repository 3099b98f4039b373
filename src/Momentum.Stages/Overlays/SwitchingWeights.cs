using Momentum.Numerics.Descriptive;

namespace Momentum.Stages.Overlays;

/// <summary>Last month's partial moments, each high or not, choose this month's legs: Gao, Leung and Satchell (2017), Table 4.</summary>
internal sealed class SwitchingWeights(PartialMomentSwitch settings, PartialMoments moments) : Scaling
{
    private static readonly Exposure CloseOut = new(0, 0),
        Contrarian = new(-1, -1),
        ShortLosers = new(0, 1),
        BuyWinners = new(1, 0);

    public override IEnumerable<Input> Inputs => moments.Inputs;

    public override string Needs(Basis basis) => moments.Needs(settings.Training);

    public override IEnumerable<Decision> Decide(Basis basis)
    {
        var reported = basis.Sample.Within(basis.Monthly.Span);
        (MonthRange Months, double? Upper, double? Lower) bounds = default;
        foreach (var month in basis.Months)
        {
            if (
                (settings.InSample ? reported : moments.History(month, basis.Sample, settings.Training)) is not { } history
                || moments.In(month - 1) is not var (upper, lower)
            )
            {
                continue;
            }

            bounds =
                bounds.Months == history
                    ? bounds
                    : (
                        history,
                        Moments.Quantile(moments.Upper.Monthly.Within(history).Values, settings.UpPercentile / 100),
                        Moments.Quantile(moments.Lower.Monthly.Within(history).Values, settings.DownPercentile / 100)
                    );
            if (bounds.Upper is not null)
            {
                int condition =
                    lower > bounds.Lower
                        ? upper > bounds.Upper
                            ? 1
                            : 2
                        : upper > bounds.Upper
                            ? 4
                            : 3;
                yield return new Decision(month, Legs(condition), Variance: upper + lower, Condition: condition);
            }
        }
    }

    private Exposure Legs(int condition) =>
        (condition, settings.Rule) switch
        {
            (1, 1 or 4) => CloseOut,
            (1, 2 or 5) => Contrarian,
            (1 or 2, _) => ShortLosers,
            (4, >= 4) => BuyWinners,
            _ => Exposure.Full,
        };
}
