namespace Momentum.Engine.Grammar;

/// <summary>Reads a study file with all the parts that there are.</summary>
public static class StudyReading
{
    /// <summary>The study without its presets' exhibits, which is enough to find its files.</summary>
    public static Study Outline(this StudyFile file) => file.Outline(new SignalCatalog(file));

    /// <param name="file">The study as written.</param>
    /// <param name="countries">The countries in the data, for the parts of a study that are repeated for each.</param>
    public static Study Resolve(this StudyFile file, IReadOnlyList<string>? countries = null) =>
        file.Resolve(new SignalCatalog(file), countries ?? []);

    internal static Study Outline(this StudyFile file, SignalCatalog signals) =>
        file.Resolve(new RecipeGrammar(signals), [], isOutline: true);

    internal static Study Resolve(this StudyFile file, SignalCatalog signals, IReadOnlyList<string> countries) =>
        DoubleSortTables.AddTo(file.Resolve(new RecipeGrammar(signals), countries, isOutline: false));
}
