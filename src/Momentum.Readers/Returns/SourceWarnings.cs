using Momentum.Readers.Reading;
using Momentum.Readers.Returns;

namespace Momentum.Readers.Returns;

/// <summary>What a user should know of a source once all its months are put together.</summary>
internal static class SourceWarnings
{
    public static IEnumerable<Warning> Of(Source source, YearMonth through, SourceData read, MonthWalker walker)
    {
        foreach (var (frequency, month) in read.Unfinished.Where(each => each.Value <= through))
        {
            yield return new(WarningKind.UnfinishedMonth, $"{source.Name}: {frequency.Word()} data stop before the last weekday of {month}, so they leave that month out until they reach it.");
        }

        var doubtful = read.Sheets.FirstOrDefault(sheet =>
            sheet is { Frequency: Frequency.Monthly, Layout.Kind: ValueKind.Prices }
            && (sheet.Dates.Dating.Usual == DayOfMonth.Middle || (sheet.Dates.Dating.Usual == DayOfMonth.Start && sheet.Layout.Dialect == Layouts.Dialect.Datastream))
        );
        if (doubtful is not null)
        {
            yield return new(WarningKind.Dates, $"{doubtful.Layout.Sheet.Name}: monthly values dated at the {doubtful.Dates.Dating.Usual.Word()} of a month are taken as those of its end. If they are from the day shown, every return is placed late; export month ends.");
        }

        string Example(Occurrences found) => $"{read.Assets[found.First.Asset].Name} {found.First.Date:O}";
        if (walker.Returns.Pauses is { Count: > 0 } pauses)
        {
            yield return new(WarningKind.Gaps, $"{source.Name}: daily data resume after over two weeks {Words.Count(pauses.Count, "time")}, first at {Example(pauses)}. The monthly returns around such a pause do not cover exactly their months.");
        }

        if (walker.Returns.Uncovered is { Count: > 0 } uncovered)
        {
            yield return new(WarningKind.Gaps, $"{source.Name}: {Words.Count(uncovered.Count, "month")} of assets, first {Example(uncovered)}, have daily rows but none in the monthly file, and so no return. Extend the monthly file, or leave it out.");
        }

        if (
            !source.IsSeries
            && MonthRange.Gaps([.. read.Store.Months.Where(read.Contents.Months.Contains)]).Select(gap => $"{gap}").ToList()
                is { Count: > 0 } gaps
        )
        {
            yield return new(WarningKind.Gaps, $"{source.Name}: no asset has a row for {Words.Few(gaps, "more gaps")}.");
        }

        if (read.Rejects.Count > 0)
        {
            yield return new(WarningKind.RejectedRows, $"{source.Name}: set aside {Words.Count(read.Rejects.Count, "unreadable row")}; see rejected_rows.");
        }

        if (walker.Returns.Unconverted > 0)
        {
            yield return new(WarningKind.Currency, $"{source.Name}: dropped {Words.Count(walker.Returns.Unconverted, "return")} for want of an exchange rate.");
        }

        if (walker.Spliced.Count > 0)
        {
            yield return new(WarningKind.JoinedDownloads, $"{source.Name}: overlapping files give {Words.Count(walker.Spliced.Count, "asset")}, such as {walker.Spliced[0]}, adjusted prices on different scales; they were joined on one.");
        }
    }
}
