using System.Diagnostics;

namespace Momentum.Tests.Support;

internal sealed record Outcome(int Code, string Output, string Errors);

/// <summary>The real command, in a process of its own.</summary>
internal static class Tool
{
    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    /// <summary>A tool installed from its package, to test in place of the one that was built.</summary>
    private static string Installed { get; } = Environment.GetEnvironmentVariable("MOMENTUM_TEST_TOOL");

    public static Process Start(string folder, IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        string[] command = Installed is null ? ["dotnet", Path.Combine(AppContext.BaseDirectory, "momentum.dll")] : [Installed];
        var start = new ProcessStartInfo(command[0], [.. command[1..], .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = System.Text.Encoding.UTF8,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start);
    }

    public static Outcome Finish(this Process process)
    {
        using (process)
        {
            var errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new Outcome(process.ExitCode, output.ReplaceLineEndings("\n"), errors.Result.ReplaceLineEndings("\n"));
        }
    }

    public static Outcome Command(this Project project, params string[] arguments) => Start(project.Folder, arguments).Finish();

    /// <summary>Compares a table's Markdown, which is rounded as a paper prints it, with its snapshot.</summary>
    public static Task Snapshot(string text, string folder, string name)
    {
        var settings = new VerifySettings();
        settings.DisableDiff();
        settings.UseDirectory(Path.Combine(Repository, "snapshots", folder));
        settings.UseFileName(name);
        if (Environment.GetEnvironmentVariable("MOMENTUM_REWRITE_SNAPSHOTS") == "1")
        {
            settings.AutoVerify();
        }

        return Verify(text, "md", settings);
    }

    private static string FindRepository(string folder) =>
        File.Exists(Path.Combine(folder, "Momentum.Pipeline.sln")) ? folder : FindRepository(Path.GetDirectoryName(folder));
}
