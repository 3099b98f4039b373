using System.Runtime.CompilerServices;

namespace Momentum.Stages.Markets;

/// <summary>
/// A monthly value for every asset. A month without one is NaN, so a lag by the calendar can never pick up the wrong row.
/// </summary>
internal sealed class Panel
{
    private readonly PanelMonth[] byMonth;
    private readonly PanelMonth empty;
    private readonly YearMonth first;

    /// <param name="database">Where to read.</param>
    /// <param name="assets">The assets that the rows may name.</param>
    /// <param name="rows">Selects month, asset_id and value.</param>
    public Panel(Database database, AssetIndex assets, Sql rows)
    {
        var counts = database
            .List($"select month, count(*)::integer from ({rows}) group by all", row => (YearMonth.Of(row.Date(0)), row.Integer(1)))
            .ToDictionary();
        Months = counts.Count == 0 ? MonthRange.None : new MonthRange(counts.Keys.Min(), counts.Keys.Max());
        Count = counts.Values.Sum();
        first = Months.From;
        empty = new PanelMonth(CrossSection.Empty, assets.Count);
        byMonth = new PanelMonth[Months.Count];

        // Every sort waits for this, so two threads each read half of the months.
        var halves = Months.Months.Chunk((Months.Count / 2) + 1).Select(half => new MonthRange(half[0], half[^1])).ToList();
        Parallel.ForEach(halves, half => Load(database, assets, rows, half, counts));
    }

    /// <summary>From the first month with any value to the last.</summary>
    public MonthRange Months { get; }

    /// <summary>How many values it holds.</summary>
    public int Count { get; }

    public double this[int asset, YearMonth month]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => In(month)[asset];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PanelMonth In(YearMonth month)
    {
        int at = month - first;
        return (uint)at < (uint)byMonth.Length ? byMonth[at] : empty;
    }

    /// <summary>Fills a window with an asset's values in the months that end with <paramref name="last"/>, if all exist.</summary>
    public bool TryFill(Span<double> window, int asset, YearMonth last)
    {
        for (int i = 0; i < window.Length; i++)
        {
            window[i] = this[asset, last - (window.Length - 1 - i)];
            if (double.IsNaN(window[i]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The rounded compounded return of the months that end with <paramref name="last"/>, for those of the assets that have them all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CrossSection Compounded(int[] assets, YearMonth last, int months)
    {
        using var scratch = new Scratch<double>(assets.Length);
        var growth = scratch.Span;
        growth.Fill(1);

        // Latest first, as the view portfolios.ranked multiplies them.
        for (int back = 0; back < months; back++)
        {
            In(last - back).Compound(assets, growth);
        }

        foreach (ref double value in growth)
        {
            value = CrossSection.Round(value - 1);
        }

        return CrossSection.OfFinite(assets, growth);
    }

    /// <summary>It lives for the whole run, and pinned, the collector never spends time on moving it.</summary>
    private static CrossSection Allocate(int count) =>
        new(GC.AllocateUninitializedArray<int>(count, pinned: true), GC.AllocateUninitializedArray<double>(count, pinned: true));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(RowReader row, AssetIndex assets, YearMonth first, CrossSection[] sections)
    {
        int[] filled = new int[sections.Length];
        var months = default(MonthCursor);
        while (row.Next())
        {
            int month = months.Of(row.Date(0)) - first;
            sections[month].Assets[filled[month]] = assets.Of(row.Integer(1));
            sections[month].Values[filled[month]] = row.Double(2);
            filled[month]++;
        }
    }

    private void Load(Database database, AssetIndex assets, Sql rows, MonthRange months, Dictionary<YearMonth, int> counts)
    {
        CrossSection[] sections = [.. months.Months.Select(month => Allocate(counts.GetValueOrDefault(month)))];
        using var session = database.Connect();
        using var reader = session.Stream($"from ({rows}) where month between {months.From.FirstDay} and {months.Through.LastDay}");
        Fill(reader, assets, months.From, sections);
        foreach (var (month, section) in months.Months.Zip(sections))
        {
            section.SortByName();
            byMonth[month - first] = section.Count == 0 ? empty : new PanelMonth(section, assets.Count);
        }
    }
}
