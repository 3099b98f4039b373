using System.Runtime.CompilerServices;

namespace Momentum.Stages.Portfolios.Following;

/// <summary>One month of a market, by <see cref="Slots"/>. One object moves on from month to month.</summary>
internal sealed class MarketMonth(Market market, Slots slots, bool needsSizes)
{
    private readonly int[] assetOf = new int[slots.Width];
    private int placesTaken;

    public YearMonth Month { get; private set; }

    /// <summary>By asset. It holds for the assets that have a return in this month.</summary>
    public int[] SlotOf { get; } = new int[market.Assets.Count];

    /// <summary>Zero for an asset without one.</summary>
    public double[] Returns { get; } = new double[slots.Width];

    /// <summary>One for an asset with a return, and zero for any other.</summary>
    public double[] HasReturn { get; } = new double[slots.Width];

    /// <summary>The market value at the end of the month before; zero for an asset without it or without a return.</summary>
    public double[] Sizes { get; } = new double[slots.Width];

    public int AssetAt(int slot) => assetOf[slot];

    /// <summary>Months must come in order, but may be passed over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(YearMonth month)
    {
        Month = month;
        TakePlaces();
        Array.Clear(Returns);
        Array.Clear(HasReturn);
        var (alive, returns) = market.Returns.In(month).Section;
        for (int i = 0; i < alive.Length; i++)
        {
            int slot = SlotOf[alive[i]];
            Returns[slot] = returns[i];
            HasReturn[slot] = 1;
        }

        if (needsSizes)
        {
            TakeSizes(alive, market.MarketValues.In(month - 1));
        }
    }

    /// <summary>What trading each asset costs at the start of the month; null if none has a cost.</summary>
    public double[]? Prices(AssetCosts costs)
    {
        if (costs.Median(Month - 1) is not { } median)
        {
            return null;
        }

        double[] own = Array.ConvertAll(assetOf, costs.Signal.At(Month - 1).Find);
        return Array.ConvertAll(own, cost => double.IsNaN(cost) ? median : cost);
    }

    private void TakePlaces()
    {
        while (placesTaken < slots.Given.Count && slots.Given[placesTaken].Month <= Month)
        {
            var (_, asset, slot) = slots.Given[placesTaken];
            SlotOf[asset] = slot;
            assetOf[slot] = asset;
            placesTaken++;
        }
    }

    private void TakeSizes(int[] alive, PanelMonth values)
    {
        Array.Clear(Sizes);
        foreach (int asset in alive)
        {
            if (values[asset] > 0)
            {
                Sizes[SlotOf[asset]] = values[asset];
            }
        }
    }
}
