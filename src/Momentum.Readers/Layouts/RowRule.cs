using Momentum.Readers.Grids;

namespace Momentum.Readers.Layouts;

/// <summary>Works out fields that a vendor gives only in parts. Threads share a rule, so it keeps no state.</summary>
internal abstract class RowRule
{
    public abstract Field[] Gives { get; }

    /// <returns>Why the row cannot be read, or null.</returns>
    public abstract string? Apply(Grid row, DateOnly date, RowValues values);
}

/// <summary>The values of the row that is being read, slot by slot. Missing is NaN.</summary>
/// <param name="offsets">Where each field sits among a slot's values, or -1.</param>
/// <param name="stride">The values in a slot.</param>
/// <param name="slots">The assets in a row.</param>
/// <param name="exchangeCode">Gives the number that stands for an exchange.</param>
internal sealed class RowValues(int[] offsets, int stride, int slots, Func<string, double> exchangeCode)
{
    private readonly double[] values = new double[slots * stride];
    private readonly int[] seen = new int[slots];

    /// <summary>A field of the first slot, which in a long table is the only one.</summary>
    public double this[Field field]
    {
        get => offsets[(int)field] < 0 ? double.NaN : values[offsets[(int)field]];
        set
        {
            seen[0] &= ~(1 << (int)field);
            Set(0, field, value);
        }
    }

    public void SetExchange(string name) => this[Field.Exchange] = exchangeCode(name);

    public void Clear()
    {
        Array.Fill(values, double.NaN);
        Array.Clear(seen);
    }

    public void Set(int slot, Field field, double value)
    {
        values[(slot * stride) + offsets[(int)field]] = value;
        seen[slot] |= double.IsNaN(value) ? 0 : 1 << (int)field;
    }

    /// <summary>A bit for each field that has a value.</summary>
    public int Seen(int slot) => seen[slot];

    public ReadOnlySpan<double> Of(int slot) => values.AsSpan(slot * stride, stride);
}
