using System.Diagnostics;

namespace Momentum.Benchmarks.Runs;

internal sealed record Timing(double Seconds, long PeakBytes, string Output)
{
    public override string ToString() => $"{Seconds:F2} s" + (PeakBytes > 0 ? $", {PeakBytes >> 20:N0} MB" : "");
}

/// <summary>Times whole processes in a temporary folder.</summary>
internal sealed class Bench(List<string> baselines, string tool) : IDisposable
{
    /// <summary>Short runs are repeated and the fastest is kept, since other work on the machine only ever adds time.</summary>
    public const int Repeats = 3;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("momentum-bench-");

    /// <summary>The baseline that takes a verb, and so can do more than the grid.</summary>
    private readonly string baseline = baselines.Find(command => !command.Contains("{}"));

    public bool HasBaseline => baseline is not null;

    private string Tool => tool ??= Publish();

    public static void Report(string what, object figure) => Console.WriteLine($"  {what,-44}{figure}");

    public static Timing Fastest(Func<Timing> run) =>
        Enumerable.Range(0, Repeats).Select(_ => run()).ToList().MinBy(timing => timing.Seconds);

    public static Timing Time(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start);
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(50))
        {
            peak = Math.Max(peak, PeakBytes(process));
        }

        return process.ExitCode == 0
            ? new Timing(clock.Elapsed.TotalSeconds, peak, output.Result)
            : throw new InvalidOperationException(
                $"{start.FileName} {string.Join(' ', start.ArgumentList)} failed:\n{errors.Result}{output.Result}"
            );
    }

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public Timing Momentum(params string[] arguments) => Time(new ProcessStartInfo(Tool, arguments) { WorkingDirectory = folder.FullName });

    /// <summary>Builds a study from nothing.</summary>
    public Timing Fresh(string study, params string[] options)
    {
        Directory.Delete(Directory.CreateDirectory(PathOf("out")).FullName, recursive: true);
        File.WriteAllText(PathOf("momentum.toml"), study);
        return Momentum(["run", .. options]);
    }

    public Timing Baseline(string arguments)
    {
        var start = Shell($"{baseline} {arguments}");

        // Idle BLAS threads spin, and their processor time would flatter a ratio.
        start.Environment["OMP_NUM_THREADS"] = "1";
        start.Environment["OPENBLAS_NUM_THREADS"] = "1";
        return Time(start);
    }

    /// <summary>
    /// Times a run of ours, and every baseline on the grid. They take turns, so that a slow spell of the machine falls on all.
    /// </summary>
    /// <returns>Our best time, and that of the fastest baseline, if there is one.</returns>
    public (Timing Ours, Timing Peer) Race(Func<Timing> ours, string panel)
    {
        string quoted = $"\"{panel}\"";

        // A baseline with {} keeps all its threads.
        Timing Peer(string command) => command.Contains("{}") ? Time(Shell(command.Replace("{}", quoted))) : Baseline($"grid {quoted}");
        var rounds = Enumerable.Range(0, Repeats).Select(_ => (Ours: ours(), Peers: baselines.ConvertAll(Peer))).ToList();
        var peers = baselines.Select((_, index) => rounds.Select(round => round.Peers[index]).MinBy(timing => timing.Seconds)).ToList();
        foreach (var (index, timing) in peers.Index())
        {
            Report($"baseline {index + 1}, 16 strategies", timing);
        }

        return (rounds.Select(round => round.Ours).MinBy(timing => timing.Seconds), peers.MinBy(timing => timing.Seconds));
    }

    public void Dispose() => folder.Delete(recursive: true);

    private static ProcessStartInfo Shell(string command) =>
        OperatingSystem.IsWindows()
            ? new ProcessStartInfo("cmd", $"/c {command}")
            : new ProcessStartInfo("/bin/sh", ["-c", $"exec {command}"]);

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }

    private static string Repository(string below) =>
        File.Exists(Path.Combine(below, "Momentum.Pipeline.sln")) ? below : Repository(Path.GetDirectoryName(below));

    private string Publish()
    {
        Time(
            new ProcessStartInfo(
                "dotnet",
                [
                    "publish",
                    Path.Combine(Repository(AppContext.BaseDirectory), "pipeline"),
                    "--output",
                    PathOf("tool"),
                    "--disable-build-servers",
                ]
            )
        );
        return PathOf("tool/momentum");
    }
}
