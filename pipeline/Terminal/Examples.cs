namespace Momentum.Cli.Terminal;

/// <summary>The examples that follow Cocona's help.</summary>
internal static class Examples
{
    private static readonly (string Command, string Arguments, string Meaning)[] All =
    [
        ("run", "", "every paper on a synthetic market, or momentum.toml if there is one"),
        ("init", "prices.zip", "write momentum.toml for your own files"),
        ("run", "study.toml --out results", "your study, into results/"),
        ("run", "--through 2009-12", "as it stood at the end of 2009"),
        ("status", "", "is anything stale?"),
        ("audit", "study.toml", "does any strategy look ahead?"),
        ("query", "\"from statistics\" --format csv", "any table or view, with SQL"),
        ("explain", "mom 2009-04", "where that month's return came from"),
        ("explain", "mom 2009-04 AAPL", "why an asset was or was not held"),
        ("export", "holdings holdings.parquet", "a view for R, Python or Stata"),
        ("fetch", "wrds crsp --from 1963-01", "CRSP and Compustat from WRDS, with a study"),
        ("synth", "demo --assets 200 --years 15", "a small market to try things on"),
    ];

    public static string For(string? command)
    {
        var lines = All.Where(example => example.Command == command || All.All(other => other.Command != command))
            .Select(example => ($"momentum {example.Command} {example.Arguments}", example.Meaning))
            .ToList();
        return $"\nExamples:\n{string.Concat(lines.Select(line => $"  {line.Item1.PadRight(lines.Max(each => each.Item1.Length))}  {line.Meaning}\n"))}"
            + "\nExit codes: 0 success, 1 a check said no, 2 bad input or usage, 3 anything else.\n";
    }
}
