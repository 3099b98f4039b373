using Momentum.Readers.Cells;
using Momentum.Readers.Files;

namespace Momentum.Engine.Setup;

/// <summary>The paths that <c>init</c> was given, and how an entry of the study names some of their files.</summary>
internal sealed class DraftPaths
{
    private const int MostExcluded = 20;

    private readonly List<(string Path, List<FoundFile> Files)> given = [];

    /// <summary>One of several addresses may fail without stopping the rest.</summary>
    public DraftPaths(IReadOnlyList<string> paths, FileFinder finder)
    {
        foreach (string text in paths)
        {
            var path = new DataPath(text);
            try
            {
                given.Add((text, finder.Find([path], new Place($"{path}", 0, 0), _ => { })));
            }
            catch (InputException problem) when (path.IsAddress)
            {
                Failures.Add(problem);
            }
        }
    }

    public List<InputException> Failures { get; } = [];

    public List<FoundFile> Files => [.. given.SelectMany(each => each.Files).DistinctBy(file => file.Path)];

    /// <summary>The lines of an entry that name its files. A folder is named as such, so that new files in it are picked up.</summary>
    public List<string> Lines(FileGroup group)
    {
        if (given.Find(each => each.Files.SequenceEqual(group.Files)).Path is { } whole)
        {
            return [$"path = {Questions.Quote(whole.Replace('\\', '/'))}"];
        }

        if (MainFolder(group) is not { } folder)
        {
            return [$"path = {Names(group)}"];
        }

        var outside = group.Files.Where(file => !IsIn(file, folder)).Select(AsGiven);
        var excluded = Files.Where(file => IsIn(file, folder)).Except(group.Files).Select(file => file.ShortName).ToList();
        var lines = new List<string> { $"path = {List([folder, .. outside])}" };
        if (excluded.Count > 0)
        {
            lines.Add($"exclude = {List(excluded)}");
        }

        return lines;
    }

    /// <summary>The group's files, one by one.</summary>
    public string Names(FileGroup group) => List([.. group.Files.Select(AsGiven)]);

    private static string List(List<string> names) =>
        names is [var only] ? Questions.Quote(only) : $"[{string.Join(", ", names.Select(Questions.Quote))}]";

    private static bool IsIn(FoundFile file, string folder) =>
        (folder == "." ? file.Name : file.ShortName).StartsWith($"{folder}/", StringComparison.Ordinal);

    private static IEnumerable<string> FoldersAbove(FoundFile file)
    {
        string[] parts = file.ShortName.Split('/');
        return Enumerable.Range(1, parts.Length - 1).Reverse().Select(count => string.Join('/', parts[..count])).Append(".");
    }

    /// <summary>The deepest folder that holds most of the group and little else, of those that were searched whole.</summary>
    private string? MainFolder(FileGroup group)
    {
        var all = Files;
        var searched = given.Where(each => !each.Path.AsSpan().ContainsAny('*', '?') && each.Files.TrueForAll(file => !file.IsNamed));
        var roots = searched.Select(each => each.Path.Replace('\\', '/').TrimEnd('/') + "/").ToList();
        bool IsUnder(string path, string root) => path.StartsWith(root, StringComparison.Ordinal);
        bool WasSearched(string folder) => roots.Exists(root => IsUnder($"{folder}/", root) || IsUnder($"./{folder}/", root));

        foreach (string folder in FoldersAbove(group.Files[group.Files.Count / 2]).Where(WasSearched))
        {
            int own = group.Files.Count(file => IsIn(file, folder));
            int others = all.Count(file => IsIn(file, folder)) - own;
            if (own > 1 && 2 * own > group.Files.Count && others <= Math.Min(own, MostExcluded))
            {
                return folder;
            }
        }

        return null;
    }

    /// <summary>A download's name hides its secrets, and the study needs them.</summary>
    private string AsGiven(FoundFile file) =>
        given.Find(each => new DataPath(each.Path).IsAddress && each.Files.Contains(file)).Path ?? file.ShortName;
}
