using Momentum.Stages.Reporting.Formats;

namespace Momentum.Cli.Terminal;

/// <summary>Results go to standard output; progress, warnings and errors go to standard error.</summary>
internal static class Messages
{
    private const int Red = 31;
    private const int Yellow = 33;

    public static bool IsInteractive => !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public static bool UsesColour => IsInteractive && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    public static void Progress(string text) => Console.Error.WriteLine(PlainFormat.Safe(text));

    public static void Warning(string text) => Console.Error.WriteLine($"{Coloured("warning", Yellow)}: {PlainFormat.Safe(text)}");

    public static void Warnings(IEnumerable<string> texts)
    {
        foreach (string text in texts)
        {
            Warning(text);
        }
    }

    /// <summary>In the form <c>file(line,col): error: text</c>, which editors and MSBuild link.</summary>
    public static void Error(string? where, string problem) =>
        Console.Error.WriteLine($"{PlainFormat.Safe(where ?? "momentum")}: {Coloured("error", Red)}: {PlainFormat.Safe(problem)}");

    public static void Table(string[] header, IEnumerable<string[]> rows) =>
        Console.Out.Write(PlainFormat.Write([header, .. rows], _ => false));

    private static string Coloured(string word, int colour) => UsesColour ? $"\e[{colour}m{word}\e[0m" : word;
}
