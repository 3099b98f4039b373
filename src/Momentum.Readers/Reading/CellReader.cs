using Momentum.Readers.Cells;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Reading;

/// <summary>Turns one cell into one field's value, by the rules of the sheet's publisher. Missing is NaN.</summary>
internal sealed class CellReader(Layout layout, Names names)
{
    private readonly DecimalMark mark = layout.Notation.Mark;
    private readonly Dialect dialect = layout.Dialect;
    private readonly Dictionary<string, double>.AlternateLookup<ReadOnlySpan<char>> exchanges = new Dictionary<
        string,
        double
    >().GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>How many prices of zero or less, and returns of -99.99%, were read as missing.</summary>
    public long Impossible { get; private set; }

    /// <returns>Why the cell cannot be read, or null.</returns>
    public string? Read(ReadOnlySpan<char> text, ValueColumn column, out double value)
    {
        if (column.Field == Field.Exchange)
        {
            value = exchanges.TryGetValue(text, out double code)
                ? code
                : exchanges[text] = NumberText.IsMissing(text) ? double.NaN : names.Exchange(Countries.Exchange(text.ToString()));
            return null;
        }

        bool isReturn = column.Field is Field.Return or Field.DelistingReturn;
        if (!NumberText.TryParse(text, mark, out value, out bool isPercent))
        {
            value = double.NaN;
            bool isCode = dialect == Dialect.Crsp && isReturn && text is [>= 'A' and <= 'Z' or >= 'a' and <= 'z'];
            return isCode || NumberText.IsMissing(text) ? null : $"\"{Notation.Shorten(text)}\" under {Name(column)} is not a number";
        }

        if (
            value < -40
            && (
                dialect == Dialect.French
                    ? value is -99.99 or -999
                    : dialect == Dialect.Crsp && isReturn && value is -44 or -55 or -66 or -77 or -88 or -99
            )
        )
        {
            value = double.NaN;
            return null;
        }

        // French's mark outlives the text that would name him, and no price falls by exactly this much.
        if (value == -99.99 && column is { Field: Field.Return, Divisor: 100 })
        {
            (value, Impossible) = (double.NaN, Impossible + 1);
            return null;
        }

        // A rate is kept in percent, with or without its sign.
        value =
            !isPercent ? value / column.Divisor
            : layout.Kind == ValueKind.Rates ? 100 * value
            : value;
        if (column.Field is Field.Price or Field.AdjustedPrice or Field.MarketValue or Field.Shares)
        {
            // CRSP marks the average of bid and ask with a minus sign.
            value = dialect == Dialect.Crsp ? Math.Abs(value) : value;
            Impossible += value <= 0 && column.Field == Field.AdjustedPrice ? 1 : 0;
            value = value > 0 ? value : double.NaN;
            return isPercent ? $"\"{Notation.Shorten(text)}\" under {Name(column)} is a percentage where a price or value belongs" : null;
        }

        return isReturn && value < -1
                ? $"the return {text} under {Name(column)} is a loss of more than everything{(column.Divisor == 1 ? "; if returns are in percent, set values = \"percent\"" : "")}"
            : Math.Abs(value) > 1e100 ? $"\"{Notation.Shorten(text)}\" under {Name(column)} is too large to be real"
            : null;
    }

    private string Name(ValueColumn column) => $"\"{Notation.Shorten(layout.Header[column.Index])}\"";
}
