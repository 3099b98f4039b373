using System.Globalization;
using Momentum.Readers.Layouts;

namespace Momentum.Engine.Synthetic;

/// <summary>Writes a seeded synthetic market, with a study that runs every preset on it.</summary>
public static class SyntheticMarket
{
    public const string StudyName = "momentum.toml";

    private const string Signature = "# A synthetic market";

    /// <returns>The path of the study.</returns>
    public static string Write(string folder, MarketSettings settings, CancellationToken cancellation = default)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        if (settings is not { Assets: >= 1 and <= 100_000, Years: >= 1 and <= 200, Seed: >= 0, Momentum: >= 0 and <= 5 })
        {
            throw new InputException(
                "synth",
                "--assets must be from 1 to 100,000, --years from 1 to 200, --seed zero or more, and --momentum from 0 to 5."
            );
        }

        string study = Path.Combine(folder, StudyName);
        string draft = Path.Combine(folder, ".momentum-draft");
        Directory.CreateDirectory(draft);
        try
        {
            using (var simulation = new Simulation(settings, draft))
            {
                simulation.Run(cancellation);
            }

            File.WriteAllText(Path.Combine(draft, StudyName), Study(settings));
            MoveIn(draft, folder);
        }
        finally
        {
            Directory.Delete(draft, recursive: true);
        }

        return study;
    }

    /// <summary>The study of the market in this folder, which is written first unless it is already there.</summary>
    public static string Ensure(string folder, MarketSettings settings, CancellationToken cancellation = default) =>
        Exists(folder, settings) ? Path.Combine(folder, StudyName) : Write(folder, settings, cancellation);

    public static bool Exists(string folder, MarketSettings settings) =>
        File.Exists(Path.Combine(folder, StudyName))
        && File.ReadLines(Path.Combine(folder, StudyName)).FirstOrDefault() == FirstLine(settings);

    /// <summary>It replaces only its own files, and the study comes last, as the sign that the rest are whole.</summary>
    private static void MoveIn(string draft, string folder)
    {
        var moves = Directory
            .EnumerateFiles(draft, "*", SearchOption.AllDirectories)
            .OrderBy(file => file.EndsWith(StudyName, StringComparison.Ordinal))
            .Select(file => (From: file, To: Path.Combine(folder, Path.GetRelativePath(draft, file))))
            .ToList();
        foreach (var (_, to) in moves)
        {
            if (File.Exists(to) && !IsSynthetic(to))
            {
                throw new InputException(to, "this file is not part of a synthetic market, and would be replaced. Choose another folder.");
            }
        }

        File.Delete(moves[^1].To);
        foreach (var (from, to) in moves)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(to))!);
            File.Move(from, to, overwrite: true);
        }
    }

    private static bool IsSynthetic(string file)
    {
        string line = File.ReadLines(file).FirstOrDefault() ?? "";
        return line.StartsWith(Signature, StringComparison.Ordinal) || line.EndsWith($",{Layout.SyntheticMark}", StringComparison.Ordinal);
    }

    private static string FirstLine(MarketSettings settings) =>
        $"{Signature}: {settings.Assets} stocks, {settings.Years} years, seed {settings.Seed}, momentum {settings.Momentum}, "
        + $"by momentum {Product.Version}.";

    private static string AssetClassEntry(string name) =>
        $"""
            [[assets]]
            name = "{name}"
            path = "{name}.csv"
            values = "prices"
            currency = "USD"
            """;

    private static string Study(MarketSettings settings) =>
        $"""
            {FirstLine(settings)}
            # planted-factors.csv holds the true daily factors, for checking the built ones against.
            papers = [{string.Join(", ", StudyFile.Presets.Select(paper => $"\"{paper}\""))}]
            seed = {settings.Seed}

            [[assets]]
            name = "stocks"
            path = "stocks"

            {string.Join("\n\n", AssetClass.Kinds.Select(kind => AssetClassEntry(kind.Name)))}

            [series.rf]
            path = "risk-free.csv"
            values = "returns"

            [series.index]
            path = "index.csv"

            [series.sentiment]
            path = "sentiment.csv"

            [roles]
            index = "index"

            [universe]
            sources = ["stocks"]

            [paper.choi-2015.universe.sp500]
            membership = "membership.csv"

            [strategy.mom]
            groups = {(settings.Assets >= 60 ? 10 : 2)}
            formation = {(settings.Years > 1 ? 11 : 6)}
            cost = 0.001

            """.ReplaceLineEndings("\n");
}
