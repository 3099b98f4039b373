namespace Momentum.Engine.Grammar;

/// <summary>Reads a study file with all the parts that there are.</summary>
public static class StudyReading
{
    /// <summary>The study without its presets' exhibits, which is enough to find its files.</summary>
    public static Study Outline(this StudyFile file) => file.Resolve(new RecipeGrammar(new SignalCatalog(file)), [], isOutline: true);

    /// <param name="file">The study as written.</param>
    /// <param name="countries">The countries in the data, for the parts of a study that are repeated for each.</param>
    public static Study Resolve(this StudyFile file, IReadOnlyList<string>? countries = null) =>
        DoubleSortTables.AddTo(file.Resolve(new RecipeGrammar(new SignalCatalog(file)), countries ?? [], isOutline: false));
}
