using Momentum.Stages.Reporting;
using Momentum.Stages.Reporting.Formats;
using Momentum.Warehouse.Tasks;

namespace Momentum.Cli.Terminal;

/// <summary>What a run prints when it ends.</summary>
internal static class RunSummary
{
    private const int LongestList = 20;

    public static void Print(RunResult result, RunOptions options, TimeSpan took)
    {
        foreach (string warning in Shortened(result.Warnings, "in the report"))
        {
            Messages.Warning(warning);
        }

        int built = result.Tasks.Count(task => task.Status == BuildStatus.Built);
        string?[] parts =
        [
            result.Findings.IsSynthetic ? RunResult.SyntheticNotice : null,
            result.Findings.Leaders,
            string.Join('\n', result.Findings.Skipped.Select(PlainFormat.Safe)),
            string.Join('\n', Changes(result).Select(PlainFormat.Safe)),
            result.StaleTables.Count > 0 ? $"The run stopped after {options.Until}, and left these stale: {Words.List(result.StaleTables)}." : null,
            $"Built {Words.Count(built, "task")} and skipped {result.Tasks.Count - built} in {took.TotalSeconds:0.0} s, writing {Words.Count(result.Tasks.Sum(task => task.RowsWritten), "row")}.\n"
                + $"Database: {options.DatabasePath}"
                + (result.ReportPath is { } report ? $"\nReport:   {report}" : ""),
        ];
        Console.Out.WriteLine(string.Join("\n\n", parts.Where(part => !string.IsNullOrEmpty(part)).Select(part => part!.TrimEnd())));
    }

    private static IEnumerable<string> Shortened(IReadOnlyList<string> lines, string whereAll) =>
        lines.Count <= LongestList ? lines : [.. lines.Take(LongestList), $"and {lines.Count - LongestList:N0} more {whereAll}."];

    private static IEnumerable<string> Changes(RunResult result)
    {
        var added = result.Changes.Where(change => change.Old is null).ToList();
        var removed = result
            .Changes.Where(change => change.New is null)
            .GroupBy(change => change.Cause)
            .Select(same =>
                $"Removed {Months(same)} from {Words.Few([.. same.Select(change => change.Strategy).Distinct()])}, because of {same.Key}."
            );
        var restated = result
            .Changes.Where(change => change is { Old: not null, New: not null })
            .Select(change =>
                $"Restated {change.Strategy} {change.Month}: {change.Old:0.0000%} is now {change.New:0.0000%}, because of {change.Cause}."
            );
        return
        [
            .. added.Count == 0 ? [] : (string[])[$"Added {Months(added)}."],
            .. Shortened([.. removed, .. restated], $"in: select * from reporting.changes where run = {result.Run}"),
        ];
    }

    private static string Months(IEnumerable<ReturnChange> changes)
    {
        var months = changes.Select(change => change.Month).Distinct().ToList();
        return $"{Words.Count(months.Count, "month")} ({(months.Count > 6 ? $"{months[0]} to {months[^1]}" : Words.List(months.Select(month => $"{month}")))})";
    }
}
