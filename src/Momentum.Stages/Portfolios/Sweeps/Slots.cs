namespace Momentum.Stages.Portfolios.Sweeps;

/// <summary>
/// Gives each living asset a place in a short vector, so that a portfolio's weights can be summed without looking anything
/// up. A place is given out again once no cohort can still hold its asset. It depends on no later month, and so a refresh
/// adds in the same order as a fresh build.
/// </summary>
internal sealed class Slots
{
    private readonly Dictionary<YearMonth, int[]> byMonth = [];

    /// <param name="market">The assets.</param>
    /// <param name="longestHolding">The most months for which a cohort is held.</param>
    public Slots(Market market, int longestHolding)
    {
        var slotOf = new Dictionary<int, int>();
        var lastSeen = new YearMonth[market.Assets.Count];
        var free = new Stack<int>();
        int used = 0;
        foreach (var month in market.Returns.Months.Months)
        {
            var forgotten = month - longestHolding - 2;
            foreach (int asset in market.Alive(forgotten).Where(asset => lastSeen[asset] == forgotten))
            {
                free.Push(slotOf[asset]);
                slotOf.Remove(asset);
            }

            int[] alive = market.Alive(month);
            int[] slots = new int[alive.Length];
            for (int i = 0; i < alive.Length; i++)
            {
                if (!slotOf.TryGetValue(alive[i], out slots[i]))
                {
                    slots[i] = free.Count > 0 ? free.Pop() : used++;
                    slotOf[alive[i]] = slots[i];
                }

                lastSeen[alive[i]] = month;
            }

            byMonth[month] = slots;
        }

        Width = (used + Lanes.Count - 1) / Lanes.Count * Lanes.Count;
    }

    /// <summary>The length of a vector.</summary>
    public int Width { get; }

    /// <summary>The place of each asset that has a return in the month, in the order of <see cref="Market.Alive"/>.</summary>
    public int[] In(YearMonth month) => byMonth[month];
}
