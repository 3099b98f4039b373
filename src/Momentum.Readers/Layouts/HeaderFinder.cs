using Momentum.Readers.Cells;

namespace Momentum.Readers.Layouts;

internal sealed record DatedHeader(Header Header, int DateColumn);

/// <summary>Finds the header of a table that has a column of dates.</summary>
internal static class HeaderFinder
{
    public static DatedHeader? Find(SheetSample sample) => ByDateName(sample) ?? AboveFirstDate(sample);

    /// <summary>The last row above the first date that names a date column, which passes over titles.</summary>
    private static DatedHeader? ByDateName(SheetSample sample)
    {
        DatedHeader? found = null;
        string? mapped = sample.Source.HeaderOf(Field.Date);
        foreach (var row in sample.Preview)
        {
            if (found is not null && DateText.IsDate(row[found.DateColumn]))
            {
                break;
            }

            var header = new Header(sample.Sheet, row);
            bool namesDate = mapped is null ? header.Has(Field.Date) : header.Has(Header.Key(mapped));
            if (namesDate && header.Width > 1)
            {
                found = new DatedHeader(header, header.Find(Field.Date, sample.Source)!.Value);
            }
        }

        return found;
    }

    /// <summary>The row just above a first column of dates.</summary>
    private static DatedHeader? AboveFirstDate(SheetSample sample)
    {
        int first = sample.Preview.FindIndex(row => row.Width > 1 && DateText.IsDate(row[0]));
        if (first <= 0 || sample.Preview[first - 1].Width <= 1)
        {
            return null;
        }

        var header = new Header(sample.Sheet, sample.Preview[first - 1]);
        return new DatedHeader(header, header.Find(Field.Date, sample.Source) ?? 0);
    }
}
