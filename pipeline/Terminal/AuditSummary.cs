using Momentum.Engine.Auditing;
using Momentum.Stages.Reporting.Formats;

namespace Momentum.Cli.Terminal;

/// <summary>Prints the audit's verdict on each strategy.</summary>
internal static class AuditSummary
{
    private const int Examples = 10;

    public static void Print(AuditResult result)
    {
        Console.Out.Write(result.IsSynthetic ? RunResult.SyntheticNotice + "\n\n" : "");
        Messages.Table(
            ["Strategy", "Verdict", "Evidence"],
            result.Verdicts.Select(verdict =>
                (string[])
                    [
                        verdict.Strategy,
                        verdict.Passes ? "passed"
                        : verdict.Leak is null ? "NOT TESTED"
                        : "LOOKS AHEAD",
                        verdict.Leak is var (table, month, test)
                            ? $"{table} first moved in {month}, with {test}; {(verdict.Declared is { } why ? $"declared: {why}" : "not declared")}"
                            : $"{verdict.Compared:N0} monthly comparisons, none moved{(verdict.Declared is { } unseen ? $"; yet it declares that {unseen}" : "")}",
                    ]
            )
        );

        Console.Out.WriteLine(
            result.Restatements.Count == 0
                ? "\nCleaning screens, apart from strategies: nothing was restated at these cuts."
                : $"\nCleaning screens, apart from strategies: later data changed the verdict on {Words.Count(result.Restatements.Count, "return")}."
        );
        foreach (var (rule, asset, date, frequency) in result.Restatements.Take(Examples))
        {
            Console.Out.WriteLine(PlainFormat.Safe($"  {rule}: the {frequency} return of {asset} on {date:O}"));
        }

        int failed = result.Verdicts.Count(verdict => !verdict.Passes);
        Console.Out.WriteLine(
            result.Verdicts.Count == 0
                ? "\nFailed: no strategy has a return, so nothing was compared."
                : $"\n{result.Verdicts.Count - failed} of {result.Verdicts.Count} passed."
        );
    }
}
