namespace Momentum.Cli.Terminal;

/// <summary>The examples that follow Cocona's help.</summary>
internal static class Examples
{
    private static readonly Example[] All =
    [
        new("run", "", "every paper on a synthetic market, or momentum.toml if there is one"),
        new("init", "prices.zip", "write momentum.toml for your own files"),
        new("run", "study.toml --out results", "your study, into results/"),
        new("run", "--through 2009-12", "as it stood at the end of 2009"),
        new("status", "", "is anything stale?"),
        new("audit", "study.toml", "does any strategy look ahead?"),
        new("query", "\"from statistics\" --format csv", "any table or view, with SQL"),
        new("explain", "mom 2009-04", "where that month's return came from"),
        new("explain", "mom 2009-04 AAPL", "why an asset was or was not held"),
        new("explain", "mom next AAPL", "the same for the coming month"),
        new("orders", "mom --capital 25000", "the shares to buy for the coming month"),
        new("variant", "mom_5_value >> momentum.toml", "make one variant of a sweep a strategy"),
        new("export", "holdings holdings.parquet", "a view for R, Python or Stata"),
        new("list", "signals", "what a strategy can rank on"),
        new("example", "jegadeesh-titman", "write out a study to start from"),
        new("fetch", "wrds crsp --from 1963-01", "CRSP and Compustat from WRDS, with a study"),
        new("synth", "demo --assets 200 --years 15", "a small market to try things on"),
    ];

    /// <summary>Those of one command, or all of them if it has none.</summary>
    public static string For(string? command)
    {
        var own = Array.FindAll(All, example => example.Command == command);
        var shown = own.Length > 0 ? own : All;
        int width = shown.Max(example => example.Line.Length);
        var lines = shown.Select(example => $"  {example.Line.PadRight(width)}  {example.Meaning}\n");
        return $"\nExamples:\n{string.Concat(lines)}\nExit codes: 0 success, 1 a check said no, 2 bad input or usage, 3 anything else.\n";
    }

    private sealed record Example(string Command, string Arguments, string Meaning)
    {
        public string Line => $"momentum {Command} {Arguments}";
    }
}
