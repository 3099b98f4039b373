namespace Momentum.Engine.Running;

/// <summary>What a run records of its study's file, so that a reader of the database can tell whether that has changed.</summary>
internal static class StudyStamp
{
    /// <summary>The path is relative to the results, so that a project can be moved as a whole.</summary>
    public static FileInput Of(StudyFile file, SignalCatalog signals, string resultsFolder)
    {
        string path = Path.GetRelativePath(resultsFolder, Path.Combine(file.Folder, Path.GetFileName(file.Path)));
        return new FileInput(path.Replace('\\', '/'), HashOf(file, signals));
    }

    public static string HashOf(StudyFile file, SignalCatalog signals) => Hash.Of($"{file.Text}\n{signals.Queries}");
}
