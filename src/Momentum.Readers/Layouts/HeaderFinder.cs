using Momentum.Readers.Cells;
using Momentum.Readers.Grids;

namespace Momentum.Readers.Layouts;

/// <summary>The columns of a date's month and day, where the date column holds only its year.</summary>
internal sealed record DateParts(int Month, int? Day);

internal sealed record DatedHeader(Header Header, int DateColumn)
{
    /// <summary>The line after which the data begin.</summary>
    public long End { get; init; } = Header.Row.Line;

    public DateParts? Parts { get; init; }

    public bool IsDateColumn(int column) => column == DateColumn || column == Parts?.Month || column == Parts?.Day;

    public bool IsDated(Row row) =>
        Parts is null
            ? DateText.IsDate(row[DateColumn])
            : DateText.FromParts(DateText.Whole(row[DateColumn]), row[Parts.Month], null) is not null;

    /// <summary>The named columns other than the date's.</summary>
    public List<int> OtherColumns() =>
        [.. Enumerable.Range(0, Header.Width).Where(column => !IsDateColumn(column) && Header.Row[column].Length > 0)];

    /// <summary>A layout with these dates, and these slots.</summary>
    public Layout Layout(Sheet sheet, string description, IReadOnlyList<Slot> slots) =>
        new(sheet, description, Header.Row, DateColumn, slots) { HeaderEnd = End, DateParts = Parts };
}

/// <summary>Finds the header of a table that has a column of dates.</summary>
internal static class HeaderFinder
{
    private const int MostLabelRows = 5;

    private static readonly string[] Years = ["year", "yr", "yyyy", "jahr", "année", "annee", "año", "rok", "年", "年份", "년", "연도"];
    private static readonly string[] Months = ["month", "mon", "mo", "mm", "monat", "mois", "mes", "miesiąc", "月", "月份", "월"];
    private static readonly string[] Days = ["day", "dd", "tag", "jour", "día", "dia", "dzień", "日", "일"];

    public static DatedHeader? Find(SheetSample sample)
    {
        var named = ByDateName(sample);
        if (named is not null && HasDates(sample, named))
        {
            return PastLabels(sample, named);
        }

        if (sample.Source.HeaderOf(Field.Date) is not null)
        {
            return named;
        }

        // A name such as DATA or TIME may be a ticker's, with the dates elsewhere.
        return ByYearAndMonth(sample) ?? AboveFirstDate(sample) ?? BesideNamedValues(sample) ?? named;
    }

    private static bool HasDates(SheetSample sample, DatedHeader dated) => sample.RowsBelow(dated.End).Exists(dated.IsDated);

    /// <summary>The last row above the first date that names a date column, which passes over titles.</summary>
    private static DatedHeader? ByDateName(SheetSample sample)
    {
        DatedHeader? found = null;
        string? mapped = sample.Source.HeaderOf(Field.Date);
        foreach (var row in sample.Preview)
        {
            if (found is not null && found.IsDated(row))
            {
                break;
            }

            var header = new Header(sample.Sheet, row);
            bool namesDate = mapped is null ? header.Has(Field.Date) : header.Has(Header.Key(mapped));
            if (namesDate && header.Width > 1 && !DateText.IsDate(row[1]))
            {
                found = new DatedHeader(header, header.Find(Field.Date, sample.Source)!.Value);
            }
        }

        return found;
    }

    /// <summary>Some vendors put rows of descriptions and units under the header.</summary>
    private static DatedHeader PastLabels(SheetSample sample, DatedHeader dated)
    {
        var labels = sample.RowsBelow(dated.End).TakeWhile(row => !dated.IsDated(row)).ToList();
        bool areLabels = labels.Count is > 0 and <= MostLabelRows
            && labels.TrueForAll(row => !row.Cells.Any(cell => NumberText.IsNumber(cell)) && !row.HasStrayQuote);
        return areLabels ? dated with { End = labels[^1].Line } : dated;
    }

    private static DatedHeader? ByYearAndMonth(SheetSample sample)
    {
        if (sample.TopRows.Find(row => row.Has(Years) && row.Has(Months)) is not { } header)
        {
            return null;
        }

        var parts = new DateParts(header.Find(Months)!.Value, header.Find(Days));
        var dated = new DatedHeader(header, header.Find(Years)!.Value) { Parts = parts };
        return HasDates(sample, dated) ? dated : null;
    }

    /// <summary>The row just above a first column of dates.</summary>
    private static DatedHeader? AboveFirstDate(SheetSample sample)
    {
        int first = sample.Preview.FindIndex(row => row.Width > 1 && DateText.IsDate(row[0]));
        if (first <= 0 || sample.Preview[first - 1].Width <= 1)
        {
            return null;
        }

        // A code of six digits can pass for a month.
        var header = new Header(sample.Sheet, sample.Preview[first - 1]);
        bool areCodes = ColumnNames.FieldNamed(header.Row[0]) == Field.Asset && DateText.Whole(sample.Preview[first][0]) >= 0;
        bool isData = header.Row.Cells.Skip(1).Any(cell => cell.Contains('.') && NumberText.IsNumber(cell) && DateText.Whole(cell) < 0);
        return areCodes || isData ? null : new DatedHeader(header, 0);
    }

    /// <summary>Under a header that names prices or returns, the only column of dates needs no usual name.</summary>
    private static DatedHeader? BesideNamedValues(SheetSample sample)
    {
        var header = sample.TopRows.Find(row => row.Has(Field.Return) || row.Has(Field.Price) || row.Has(Field.AdjustedPrice));
        if (header is null || header.Has(Field.Industry))
        {
            return null;
        }

        var rows = sample.RowsBelow(header.Row.Line);
        bool HoldsDates(int column) =>
            ColumnNames.FieldNamed(header.Row[column]) is null && rows.Count > 0 && rows.TrueForAll(row => DateText.IsDate(row[column]));
        return Enumerable.Range(0, header.Width).Where(HoldsDates).ToList() is [var only] ? new DatedHeader(header, only) : null;
    }
}
