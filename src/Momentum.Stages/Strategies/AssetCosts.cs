using Momentum.Numerics.Descriptive;

namespace Momentum.Stages.Strategies;

/// <summary>
/// Charges each asset's trades at its own one-way cost: a signal's value at the end of the month before. An asset without
/// one pays the median of the investable assets that have one.
/// </summary>
internal sealed class AssetCosts(ISignalValues signal, InvestableUniverse universe)
{
    public ISignalValues Signal => signal;

    public IEnumerable<string> OwnQueries { get; init; } = [];

    /// <summary>Null if no investable asset has a cost then.</summary>
    public double? Median(YearMonth priced) => Moments.Quantile(signal.Among(universe.At(priced), priced).Values, 0.5);

    /// <summary>What the trades at the start of a month cost, and how many of them paid the median.</summary>
    public (double Cost, int AtMedian) Charge(Strategy strategy, Leg[] trades, YearMonth month)
    {
        var costs = signal.At(month - 1);
        double? median = Median(month - 1);
        double total = 0;
        int atMedian = 0;
        foreach (var (asset, change) in trades.SelectMany(leg => leg.Assets.Zip(leg.Weights)).Where(trade => trade.Second != 0))
        {
            double cost = costs.Find(asset);
            if (double.IsNaN(cost))
            {
                cost = median ?? WithoutAnyCost(strategy, month);
                atMedian++;
            }

            Check(strategy, asset, cost, month);
            total += Math.Abs(change) * cost;
        }

        return (total, atMedian);
    }

    /// <summary>Refuses a cost that cannot be a fraction of the value traded.</summary>
    public void Check(Strategy strategy, int asset, double cost, YearMonth month)
    {
        if (cost is < 0 or > 1)
        {
            throw new InputException(
                strategy.Place,
                $"{strategy.CostSignal} gives {universe.Market.Assets.Names[asset]} a cost of {cost} in {month - 1}. "
                    + "A cost is a fraction of the value traded, so 20 basis points are 0.002."
            );
        }
    }

    public static InputException NoneKnown(Strategy strategy, YearMonth month) =>
        new(
            strategy.Place,
            $"{strategy.Name} trades in {month}, and no asset has a value of {strategy.CostSignal} in the month before. "
                + "Set from and through to the months that have costs, or give cost a number."
        );

    /// <summary>A month before the sample is computed only for an overlay, which does not read its cost.</summary>
    private static double WithoutAnyCost(Strategy strategy, YearMonth month) =>
        strategy.Sample.Contains(month) ? throw NoneKnown(strategy, month) : 0;
}
