using System.Text.RegularExpressions;

namespace Momentum.Cli;

/// <summary>Reads the values of options, and refuses bad ones in the same way as bad input.</summary>
internal static partial class Arguments
{
    public const string DefaultDatabase = "out/" + Product.DatabaseFile;

    public static YearMonth Month(string text, string what) =>
        YearMonth.Parse(text) ?? throw new InputException(what, $"\"{text}\" is not a month. Write it as 2016-12.");

    public static RunOptions Options(string folder, string? through, int? threads, string? memory, CancellationToken cancellation)
    {
        var options = new RunOptions
        {
            Out = folder,
            Through = through is null ? null : Month(through, "--through"),
            Cancellation = cancellation,
        };
        return string.IsNullOrWhiteSpace(folder)
            ? throw new InputException("--out", "give the name of a folder.")
            : options with
            {
                Threads = threads is null or (>= 1 and <= 1024)
                    ? threads ?? options.Threads
                    : throw new InputException("--threads", "give a number from 1 to 1024."),
                MemoryBytes = memory is null ? options.MemoryBytes : Bytes(memory),
            };
    }

    private static long Bytes(string text) =>
        Size().Match(text) is { Success: true } match
        && (long)(
            double.Parse(match.Groups[1].Value) * (1L << (20 + (10 * "MGT".IndexOf(char.ToUpperInvariant(match.Groups[2].Value[0])))))
        )
            is >= RunOptions.LeastMemory
                and var bytes
            ? bytes
            : throw new InputException(
                "--memory",
                $"\"{text}\" is not a size of {RunOptions.LeastMemory >> 20}MB or more. Write it as 2GB or 512MB."
            );

    [GeneratedRegex(@"^([0-9]{1,6}(?:\.[0-9]+)?) ?([MGT])(?:i?B)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Size();
}
