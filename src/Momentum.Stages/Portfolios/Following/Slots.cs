using System.Runtime.CompilerServices;

namespace Momentum.Stages.Portfolios.Following;

/// <summary>
/// Gives each living asset a place in a short vector, so that a portfolio's weights can be summed without looking anything
/// up. A place is given out again once no cohort can still hold its asset. It depends on no later month, and so a refresh
/// adds in the same order as a fresh build.
/// </summary>
internal sealed class Slots
{
    private readonly List<(YearMonth Month, int Asset, int Slot)> given = [];

    /// <param name="market">The assets.</param>
    /// <param name="longestHolding">The most months for which a cohort is held.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Slots(Market market, int longestHolding)
    {
        const int None = -1;
        int[] slotOf = new int[market.Assets.Count];
        Array.Fill(slotOf, None);
        var lastSeen = new YearMonth[market.Assets.Count];
        var free = new Stack<int>();
        int used = 0;
        foreach (var month in market.Returns.Months.Months)
        {
            var forgotten = month - longestHolding - 2;
            foreach (int asset in market.Alive(forgotten))
            {
                if (lastSeen[asset] == forgotten)
                {
                    free.Push(slotOf[asset]);
                    slotOf[asset] = None;
                }
            }

            foreach (int asset in market.Alive(month))
            {
                if (slotOf[asset] == None)
                {
                    if (!free.TryPop(out int slot))
                    {
                        slot = used;
                        used++;
                    }

                    slotOf[asset] = slot;
                    given.Add((month, asset, slot));
                }

                lastSeen[asset] = month;
            }
        }

        Width = (used + Lanes.Count - 1) / Lanes.Count * Lanes.Count;
    }

    /// <summary>The length of a vector.</summary>
    public int Width { get; }

    /// <summary>Each place as it is given out, in the order of months.</summary>
    public IReadOnlyList<(YearMonth Month, int Asset, int Slot)> Given => given;
}
