using Momentum.Readers.Cells;
using Momentum.Readers.Grids;
using Momentum.Readers.Layouts;

namespace Momentum.Readers.Formats;

/// <summary>
/// A legacy DLRET that was paid no later than the delisting is only the return of the month's last days, and the delisting
/// return is still missing: Beaver, McNichols and Price (2007).
/// </summary>
internal sealed class PartMonthDelistings(int paidColumn, int? delistedColumn, Notation notation) : RowRule
{
    public override Field[] Gives => [Field.PartMonthReturn];

    public static PartMonthDelistings? Find(LongTable table, Notation notation)
    {
        bool hasDelistings = table.Columns.ContainsKey(Field.DelistingReturn) && table.Columns.ContainsKey(Field.DelistingCode);
        return hasDelistings && table.Header.Find("dlpdt") is { } paid ? new(paid, table.Header.Find("dlstdt"), notation) : null;
    }

    public override string? Apply(Grid row, DateOnly date, RowValues values)
    {
        if (double.IsNaN(values[Field.DelistingReturn]) || NumberText.IsMissing(row[paidColumn]))
        {
            return null;
        }

        if (notation.Date(row[paidColumn]) is not { } paid)
        {
            return Notation.WhyNotADate(row[paidColumn]);
        }

        // Without the date of the delisting, a payment inside a month that has no return of its own must do.
        var delisted = delistedColumn is { } column ? notation.Date(row[column]) : null;
        bool isInMonth = YearMonth.Of(paid) == YearMonth.Of(date) && double.IsNaN(values[Field.Return]);
        if (delisted is null ? isInMonth : paid <= delisted)
        {
            values[Field.PartMonthReturn] = values[Field.DelistingReturn];
            values[Field.DelistingReturn] = double.NaN;
        }

        return null;
    }
}
