namespace Momentum.Engine.Setup;

/// <summary>A GitHub workflow for the user's own repository, which runs a study each month and shows its orders.</summary>
public static class MonthlyWorkflow
{
    public const string FileName = ".github/workflows/momentum.yml";

    /// <summary>Writes the workflow beside a study, unless the file exists.</summary>
    /// <returns>What the user must do before it can run.</returns>
    public static List<string> Write(StudyFile file)
    {
        string path = Path.Combine(file.Folder, FileName);
        if (Path.Exists(path))
        {
            throw new InputException(FileName, "this workflow already exists, and is left as it is. Rename or remove it first.");
        }

        var study = file.Outline();
        string strategy = StrategyToTrade(study);
        string text = EmbeddedFiles
            .Text(typeof(MonthlyWorkflow), "monthly-workflow.yml")
            .Replace("@VERSION@", Product.Version, StringComparison.Ordinal)
            .Replace("@STRATEGY@", strategy.Replace("'", "''", StringComparison.Ordinal), StringComparison.Ordinal);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using (var writer = new StreamWriter(new FileStream(path, FileMode.CreateNew)))
        {
            writer.Write(text.ReplaceLineEndings("\n"));
        }

        var outside = PathsOutside(study, file.Folder);
        return
        [
            $"Wrote {FileName}, which lists the orders of {strategy} each month. Its first lines say what to set up on GitHub.",
            .. outside.Select(data => $"{data} is outside this folder, so move it in for the workflow to find it."),
        ];
    }

    private static string StrategyToTrade(Study study)
    {
        var sorted = study.Strategies.Where(strategy => strategy is { Paper: null, IsHidden: false, Recipe: SortRecipe }).ToList();
        var chosen = sorted.Find(strategy => strategy.Recipe is SortRecipe { IsLongOnly: true }) ?? sorted.FirstOrDefault();
        return chosen?.Name
            ?? throw new InputException(study.File, "no strategy of this study sorts assets, so it has no orders. Add one, and try again.");
    }

    private static IEnumerable<DataPath> PathsOutside(Study study, string folder)
    {
        var local = study.Assets.Concat(study.Series).SelectMany(source => source.Paths).Where(path => !path.IsAddress);
        return local.Where(path =>
            Path.IsPathRooted(path.Text)
            || Path.GetRelativePath(folder, Path.GetFullPath(path.Text, folder)).StartsWith("..", StringComparison.Ordinal)
        );
    }
}
