using Momentum.Numerics.Weights;

namespace Momentum.Stages.Portfolios;

/// <summary>
/// Long-only weights that maximise the signal's ratio among winners and minimise it among losers, on the formation
/// window: Rachev et al. (2007), equations 5 and 6.
/// </summary>
internal sealed class Optimiser(Signal signal, Sort sort, DailyWindows windows)
{
    public IEnumerable<Input> Inputs => windows.Inputs;

    public Bucket[] Weigh(Bucket[] buckets, YearMonth formed) =>
        [
            .. buckets.Select(bucket =>
            {
                if (bucket.Group > 0 && bucket.Group < sort.Groups - 1)
                {
                    return bucket;
                }

                double[][] returns =
                [
                    .. bucket.Assets.Select(asset =>
                        windows.Aligned(asset, formed - signal.Skip, signal.Formation, bucket.Division.Country ?? sort.Country)
                    ),
                ];
                var goal = bucket.Group == 0 ? Goal.Minimise : Goal.Maximise;
                return bucket with
                {
                    Weights = signal.Kind switch
                    {
                        SignalKind.Sharpe => OptimalWeights.Sharpe(returns, goal),
                        SignalKind.Starr => OptimalWeights.Starr(returns, signal.Tail!.Value, goal),
                        _ => OptimalWeights.Rachev(returns, signal.GainTail!.Value, signal.Tail!.Value, goal),
                    },
                };
            }),
        ];

    public override string ToString() => $"optimal for {signal}, {windows}";
}
