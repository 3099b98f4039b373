using System.Runtime.CompilerServices;

namespace Momentum.Readers.Returns;

/// <summary>All that is known of one asset on one day or at one month's end. A field that it lacks is NaN.</summary>
internal struct Point
{
    private const int FieldCount = (int)Field.Level + 1;

    private FieldValues values;

    public int Asset { get; private set; }

    public DateOnly Date { get; private set; }

    /// <summary>The return before conversion, where there was one.</summary>
    public double LocalReturn { get; set; }

    public double this[Field field]
    {
        readonly get => values[(int)field];
        set => values[(int)field] = value;
    }

    public readonly bool Has(Field field) => !double.IsNaN(values[(int)field]);

    public readonly double? Get(Field field) => Has(field) ? values[(int)field] : null;

    /// <summary>Starts afresh in place, since a point is too large to copy for every row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reset(int asset, DateOnly date)
    {
        Asset = asset;
        Date = date;
        LocalReturn = double.NaN;
        for (int field = 0; field < FieldCount; field++)
        {
            values[field] = double.NaN;
        }
    }

    [InlineArray(FieldCount)]
    private struct FieldValues
    {
        private double first;
    }
}
