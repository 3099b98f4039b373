using System.Runtime.CompilerServices;

namespace Momentum.Stages.Markets;

/// <summary>A value for each of some assets in one month. Assets are indices of an <see cref="AssetIndex"/>.</summary>
internal sealed record CrossSection(int[] Assets, double[] Values) : ISized
{
    public static CrossSection Empty { get; } = new([], []);

    public int Count => Assets.Length;

    public long Bytes => 12L * Count;

    /// <summary>The assets for which the function gives a finite number.</summary>
    public static CrossSection Of(ReadOnlySpan<int> candidates, Func<int, double> value)
    {
        using var scratch = new Scratch<double>(candidates.Length);
        var values = scratch.Span;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = value(candidates[i]);
        }

        return OfFinite(candidates, values);
    }

    /// <summary>Copies the assets whose value is a finite number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CrossSection OfFinite(ReadOnlySpan<int> candidates, ReadOnlySpan<double> values)
    {
        int count = 0;
        foreach (double value in values)
        {
            count += double.IsFinite(value) ? 1 : 0;
        }

        int[] assets = GC.AllocateUninitializedArray<int>(count);
        double[] finite = GC.AllocateUninitializedArray<double>(count);
        int next = 0;
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsFinite(values[i]))
            {
                assets[next] = candidates[i];
                finite[next] = values[i];
                next++;
            }
        }

        return new(assets, finite);
    }

    /// <summary>Reads the month, an asset's key and a value. The result is in the order of names.</summary>
    public static MonthBlocks<CrossSection> Stored(Market market, Func<Sql, Sql> select) =>
        new(market.Cache, () => market.TypicalCount, select, () => new Builder(market.Assets));

    /// <summary>The asset's value, or NaN. The section must be in the order of names.</summary>
    public double Find(int asset)
    {
        int at = Array.BinarySearch(Assets, asset);
        return at >= 0 ? Values[at] : double.NaN;
    }

    public CrossSection WhereAsset(Func<int, bool> keep) => Where(position => keep(Assets[position]));

    /// <summary>Keeps the positions that pass, in the same order.</summary>
    public CrossSection Where(Func<int, bool> keep)
    {
        using var scratch = new Scratch<int>(Count);
        var kept = scratch.Span;
        int count = 0;
        for (int i = 0; i < kept.Length; i++)
        {
            if (keep(i))
            {
                kept[count] = i;
                count++;
            }
        }

        return At(kept[..count]);
    }

    /// <summary>The part that is among the allowed assets. Both must be in the order of names.</summary>
    public CrossSection Among(int[] allowed)
    {
        using var scratch = new Scratch<int>(Count);
        var kept = scratch.Span;
        int count = 0;
        int i = 0;
        int next = 0;
        while (i < kept.Length && next < allowed.Length)
        {
            // Branch-free: which list is ahead cannot be predicted, and every sort does this for every month.
            int order = Assets[i] - allowed[next];
            kept[count] = i;
            count += order == 0 ? 1 : 0;
            i += order <= 0 ? 1 : 0;
            next += order >= 0 ? 1 : 0;
        }

        return At(kept[..count]);
    }

    /// <summary>To twelve decimals, so that the last bits of arithmetic never break a tie.</summary>
    public static double Round(double value) => Math.Abs(value) < 1e15 ? Math.Round(value * 1e12) / 1e12 : value;

    /// <summary>Puts it in the order of names, which stored rows mostly have already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SortByName()
    {
        int[] assets = Assets;
        for (int i = 1; i < assets.Length; i++)
        {
            if (assets[i] < assets[i - 1])
            {
                Array.Sort(assets, Values);
                return;
            }
        }
    }

    private CrossSection At(ReadOnlySpan<int> positions)
    {
        if (positions.Length == Count)
        {
            return this;
        }

        int[] assets = GC.AllocateUninitializedArray<int>(positions.Length);
        double[] values = GC.AllocateUninitializedArray<double>(positions.Length);
        for (int i = 0; i < positions.Length; i++)
        {
            assets[i] = Assets[positions[i]];
            values[i] = Values[positions[i]];
        }

        return new(assets, values);
    }

    private sealed class Builder(AssetIndex index) : IMonthBuilder<CrossSection>
    {
        private readonly List<int> assets = [];
        private readonly List<double> values = [];

        public void Add(RowReader row)
        {
            assets.Add(index.Of(row.Integer(1)));
            values.Add(row.Double(2));
        }

        public CrossSection Build()
        {
            var section = new CrossSection([.. assets], [.. values]);
            section.SortByName();
            return section;
        }
    }
}
