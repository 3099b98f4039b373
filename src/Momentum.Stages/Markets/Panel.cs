using System.Runtime.CompilerServices;

namespace Momentum.Stages.Markets;

/// <summary>
/// A monthly value for every asset, held from each asset's first month to its last. A month without one is NaN, so
/// a lag by the calendar can never pick up the wrong row.
/// </summary>
internal sealed class Panel
{
    private readonly Life[] lives;
    private readonly double[] values;

    /// <summary>A bit for each month and asset, set where there is a value. A month's bits fit in the processor's nearest cache.</summary>
    private readonly ulong[] presence;

    private readonly int wordsInMonth;

    /// <param name="database">Where to read.</param>
    /// <param name="assets">The assets that the rows may name.</param>
    /// <param name="rows">Selects month, asset_id and value.</param>
    public Panel(Database database, AssetIndex assets, Sql rows)
    {
        lives = new Life[assets.Count];
        int total = 0;
        var spans = database.List($"select asset_id, min(month), max(month) from ({rows}) group by all", row =>
            (Asset: assets.Of(row.Integer(0)), Months: new MonthRange(YearMonth.Of(row.Date(1)), YearMonth.Of(row.Date(2))))
        );

        // Assets that live at the same time lie near each other, which the processor's caches reward.
        foreach (var (asset, months) in spans.OrderBy(span => span.Months.From))
        {
            lives[asset] = new Life(months.From, months.Count, total);
            total += months.Count;
            Months = Months.Span(months);
        }

        values = GC.AllocateUninitializedArray<double>(total);
        Array.Fill(values, double.NaN);
        wordsInMonth = (assets.Count / 64) + 1;
        presence = new ulong[wordsInMonth * (Months.Count + 1)];

        // Every sort waits for this, so two threads each read half of the months.
        var middle = (Months.From + (Months.Count / 2)).FirstDay;
        Sql[] halves = [$"from ({rows}) where month < {middle}", $"from ({rows}) where month >= {middle}"];
        Parallel.ForEach(halves, half => database.Read(half, row => Fill(row, assets)));
    }

    /// <summary>From the first month with any value to the last.</summary>
    public MonthRange Months { get; } = MonthRange.None;

    public int Cells => values.Length;

    public double this[int asset, YearMonth month]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var life = lives[asset];
            int at = month - life.First;
            return (uint)at < (uint)life.Length ? values[life.Offset + at] : double.NaN;
        }
    }

    /// <summary>Up to <paramref name="count"/> values from a month on: fewer if the asset ends first, none if it starts later.</summary>
    public ReadOnlySpan<double> From(int asset, YearMonth first, int count)
    {
        var life = lives[asset];
        int at = first - life.First;
        return (uint)at < (uint)life.Length ? values.AsSpan(life.Offset + at, Math.Min(count, life.Length - at)) : [];
    }

    /// <summary>The compounded return of the months that end with <paramref name="last"/>; NaN unless all exist.</summary>
    public double Compounded(int asset, YearMonth last, int months)
    {
        var returns = From(asset, last - (months - 1), months);
        if (returns.Length < months)
        {
            return double.NaN;
        }

        // Latest first, as the view portfolios.ranked multiplies them.
        double growth = 1;
        for (int i = returns.Length - 1; i >= 0; i--)
        {
            growth *= 1 + returns[i];
        }

        return growth - 1;
    }

    /// <summary>Which assets have a value in the month. The bits after the last month's are all clear, and stand for any other.</summary>
    public AssetSet PresentIn(YearMonth month)
    {
        int row = Months.Contains(month) ? month - Months.From : Months.Count;
        return new AssetSet(presence.AsSpan(row * wordsInMonth, wordsInMonth));
    }

    private void Fill(RowReader row, AssetIndex assets)
    {
        var months = default(MonthCursor);
        var first = Months.From;
        while (row.Next())
        {
            int asset = assets.Of(row.Integer(1));
            var month = months.Of(row.Date(0));
            values[lives[asset].Offset + (month - lives[asset].First)] = row.Double(2);
            presence[((month - first) * wordsInMonth) + (asset / 64)] |= 1UL << (asset % 64);
        }
    }

    private readonly record struct Life(YearMonth First, int Length, int Offset);
}
