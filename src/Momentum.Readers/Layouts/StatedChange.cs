using Momentum.Readers.Cells;
using Momentum.Readers.Grids;

namespace Momentum.Readers.Layouts;

/// <summary>Reads the return that a row itself states, as a previous close or a change in percent, which allows for splits.</summary>
internal sealed class StatedChange(int column, bool isPreviousClose, Notation notation) : RowRule
{
    public override Field[] Gives => [Field.StatedReturn];

    public static StatedChange? Find(Header header, Source source, Notation notation)
    {
        if (header.Find(Field.PreviousClose, source) is { } previous)
        {
            return new StatedChange(previous, isPreviousClose: true, notation);
        }

        // A percent sign marks a change in any language. A column that is none disagrees with the prices, and is then ignored.
        int signed = Array.FindIndex(header.Row.Cells, name => name.TrimEnd(')').EndsWith('%') || name.StartsWith('%'));
        int change = header.Find(Field.Change, source) ?? signed;
        return change < 0 ? null : new StatedChange(change, isPreviousClose: false, notation);
    }

    public override string? Apply(Grid row, DateOnly date, RowValues values)
    {
        if (!NumberText.TryParse(row[column], notation.Mark, out double number, out bool hasPercentSign))
        {
            return null;
        }

        double change = hasPercentSign ? number : number / 100;
        double stated = isPreviousClose ? (values[Field.Price] / number) - 1 : change;
        if (stated > -1 && double.IsFinite(stated))
        {
            values[Field.StatedReturn] = stated;
        }

        return null;
    }
}
