using Momentum.Readers.Layouts;
using Momentum.Readers.Reading;

namespace Momentum.Readers.Returns;

/// <summary>What a user should know of a source once all its months are put together.</summary>
internal sealed class SourceWarnings(Source source, SourceData read, MonthWalker walker, Warn warn)
{
    public void Give(YearMonth through)
    {
        OfUnfinishedMonths(through);
        OfDoubtfulDating();
        OfGaps();
        OfDroppedRows();
        OfJoinedDownloads();
    }

    private static bool IsDoubtfullyDated(SheetSummary sheet)
    {
        var usual = sheet.Dates.Dating.Usual;
        return sheet is { Frequency: Frequency.Monthly, Layout.Kind: ValueKind.Prices }
            && (usual == DayOfMonth.Middle || (usual == DayOfMonth.Start && sheet.Layout.Dialect == Dialect.Datastream));
    }

    private void Warn(WarningKind kind, string message) => warn(kind, $"{source.Name}: {message}");

    private string Example(Occurrences found) => $"{read.Assets[found.First.Asset].Name} {found.First.Date:O}";

    private void OfUnfinishedMonths(YearMonth through)
    {
        foreach (var (frequency, month) in read.Unfinished.Where(each => each.Value <= through))
        {
            Warn(
                WarningKind.UnfinishedMonth,
                $"{frequency.Word()} data stop before the last weekday of {month}, so they leave that month out until they reach it."
            );
        }
    }

    private void OfDoubtfulDating()
    {
        if (read.Sheets.FirstOrDefault(IsDoubtfullyDated) is { } sheet)
        {
            warn(
                WarningKind.Dates,
                $"{sheet.Layout.Sheet.Name}: monthly values dated at the {sheet.Dates.Dating.Usual.Word()} of a month are taken as those "
                    + "of its end. If they are from the day shown, every return is placed late; export month ends."
            );
        }
    }

    private void OfGaps()
    {
        if (walker.Returns.Pauses is { Count: > 0 } pauses)
        {
            Warn(
                WarningKind.Gaps,
                $"daily data resume after over two weeks {Words.Count(pauses.Count, "time")}, first at {Example(pauses)}. "
                    + "The monthly returns around such a pause do not cover exactly their months."
            );
        }

        if (walker.Returns.Uncovered is { Count: > 0 } uncovered)
        {
            Warn(
                WarningKind.Gaps,
                $"{Words.Count(uncovered.Count, "month")} of assets, first {Example(uncovered)}, have daily rows but none in the "
                    + "monthly file, and so no return. Extend the monthly file, or leave it out."
            );
        }

        var gaps = MonthRange.Gaps([.. read.Store.Months.Where(read.Contents.Months.Contains)]).Select(gap => $"{gap}").ToList();
        if (gaps.Count > 0 && !source.IsSeries)
        {
            Warn(WarningKind.Gaps, $"no asset has a row for {Words.Few(gaps, "more gaps")}.");
        }
    }

    private void OfDroppedRows()
    {
        if (read.Rejects.Count > 0)
        {
            Warn(WarningKind.RejectedRows, $"set aside {Words.Count(read.Rejects.Count, "unreadable row")}; see rejected_rows.");
        }

        if (walker.Returns.Unconverted > 0)
        {
            Warn(WarningKind.Currency, $"dropped {Words.Count(walker.Returns.Unconverted, "return")} for want of an exchange rate.");
        }
    }

    private void OfJoinedDownloads()
    {
        if (walker.Spliced is [var first, ..])
        {
            Warn(
                WarningKind.JoinedDownloads,
                $"overlapping files give {Words.Count(walker.Spliced.Count, "asset")}, such as {first}, adjusted prices on different "
                    + "scales; they were joined on one."
            );
        }
    }
}
