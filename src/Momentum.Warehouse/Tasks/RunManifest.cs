namespace Momentum.Warehouse.Tasks;

/// <summary>What a run was made from, kept so that it can be made again.</summary>
/// <param name="Version">Of the program.</param>
/// <param name="Study">The settings in force.</param>
/// <param name="Inputs">The files read.</param>
/// <param name="Key">Equal for two runs only if they plan the same tasks on the same files.</param>
/// <param name="StudyFile">The file that gave the settings, relative to the folder of the database.</param>
public sealed record RunManifest(string Version, string Study, IReadOnlyList<FileInput> Inputs, string Key, FileInput? StudyFile = null);
