using System.IO.Enumeration;
using Microsoft.Extensions.FileSystemGlobbing;

namespace Momentum.Readers.Files;

/// <summary>A file on disk, under the name by which the study knows it.</summary>
internal sealed record FoundFile(string Name, string Path, string Hash)
{
    /// <summary>Whether the study names it, and not only its folder or a glob.</summary>
    public bool IsNamed { get; init; } = true;

    /// <summary>Its name without a leading "./".</summary>
    public string ShortName => Name.StartsWith("./", StringComparison.Ordinal) ? Name[2..] : Name;

    /// <summary>Whether a pattern with * and ? matches its name, with or without the folders.</summary>
    public bool Matches(string pattern) =>
        FileSystemName.MatchesSimpleExpression(pattern, ShortName)
        || FileSystemName.MatchesSimpleExpression(pattern, System.IO.Path.GetFileName(Name));
}

/// <summary>Turns a study's paths (files, folders, globs and addresses) into files, in an order of their names.</summary>
internal sealed class FileFinder(string folder, Downloads downloads, Warn warn)
{
    private static readonly string[] TableExtensions = [".csv", ".tsv", ".txt", ".tab", ".gz", ".zip", ".parquet", ".pq", ".xlsx", ".xls"];

    private readonly Dictionary<DataPath, string> downloadNames = [];

    /// <summary>Where on disk each file found so far is.</summary>
    public HashSet<string> Paths { get; } = [];

    /// <summary>Whether a file that was met in a folder or archive, and not named by the user, should be read.</summary>
    public static bool LooksLikeData(string name) =>
        TableExtensions.Contains(Path.GetExtension(name).ToLowerInvariant()) && !IsClutter(name);

    /// <summary>What operating systems, editors and publishers leave beside data.</summary>
    public static bool IsClutter(string name) =>
        name.Split('/', '\\').Any(part => part is "__MACOSX" or ['.', not '.', ..] or ['~', '$', ..])
        || Path.GetFileNameWithoutExtension(name).ToUpperInvariant() is "README" or "LICENSE" or "LICENCE"
        || Path.GetExtension(name).ToLowerInvariant() is ".toml" or ".md";

    /// <summary>The tables among the files of a folder or archive. It warns of the others.</summary>
    public static List<string> KeepTables(string container, List<string> names, Warn warn)
    {
        var others = names.FindAll(name => !LooksLikeData(name));
        if (others.Count > 0)
        {
            string count = Words.Count(others.Count, "file");
            warn(WarningKind.PassedOver, $"{container}: passed over {count} of no table format, such as {others[0]}.");
        }

        return names.FindAll(LooksLikeData);
    }

    /// <param name="paths">What the study gives.</param>
    /// <param name="place">Where it does.</param>
    /// <param name="read">Throws if a new download cannot be read, so that it does not replace a good copy.</param>
    public List<FoundFile> Find(IEnumerable<DataPath> paths, Place place, Action<FoundFile> read)
    {
        var files = new List<FoundFile>();
        foreach (var path in paths)
        {
            files.AddRange(path.IsAddress ? [Download(path, place, read)] : Find(path.Text, place));
        }

        Paths.UnionWith(files.Select(file => file.Path));
        return [.. files.DistinctBy(file => file.Path).OrderBy(file => file.Name, StringComparer.Ordinal)];
    }

    private FoundFile Download(DataPath address, Place place, Action<FoundFile> read)
    {
        // Addresses that differ only in what is hidden must still be told apart.
        if (!downloadNames.TryGetValue(address, out string? name))
        {
            int alike = downloadNames.Keys.Count(other => $"{other}" == $"{address}");
            name = alike == 0 ? $"{address}" : $"{address} ({alike + 1})";
            downloadNames[address] = name;
        }

        return Hashed(name, downloads.Fetch(address, place, draft => read(new FoundFile(name, draft, ""))));
    }

    private static FoundFile Hashed(string name, string path)
    {
        try
        {
            return new FoundFile(name.Replace('\\', '/'), path, Hash.OfFile(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw new InputException(
                name,
                $"the file cannot be read: {error.Message} Check its permissions, and that no program holds it."
            );
        }
    }

    /// <summary>The tables of a run must not become the input of the next.</summary>
    private static bool IsOutput(string root, string relative)
    {
        if (Path.GetFileName(relative) is Product.DatabaseFile or Product.ReportFile)
        {
            return true;
        }

        for (string? parent = Path.GetDirectoryName(relative); !string.IsNullOrEmpty(parent); parent = Path.GetDirectoryName(parent))
        {
            if (Path.GetFileName(parent) == "tables" && File.Exists(Path.Combine(root, parent, "..", Product.DatabaseFile)))
            {
                return true;
            }
        }

        return false;
    }

    private List<FoundFile> Find(string path, Place place)
    {
        string full = Path.GetFullPath(path.Replace('\\', '/'), folder);
        if (File.Exists(full))
        {
            return [Hashed(path, full)];
        }

        string[] parts = path.Replace('\\', '/').TrimEnd('/').Split('/');
        int plainParts = Directory.Exists(full) ? parts.Length : parts.TakeWhile(part => !part.AsSpan().ContainsAny('*', '?')).Count();
        string prefix = string.Concat(parts[..plainParts].Select(part => part + "/"));
        string root = Path.GetFullPath(prefix + ".", folder);
        if (!Directory.Exists(root))
        {
            throw new InputException(place, $"there is no file or folder \"{path}\". Paths are relative to the study file.{Hint(full)}");
        }

        var names = Match(root, parts[plainParts..]).Where(name => !IsClutter(name) && !IsOutput(root, name)).ToList();
        bool isFolder = plainParts == parts.Length;
        if (isFolder)
        {
            names = KeepTables(path, names, warn);
        }

        if (names.Count == 0)
        {
            throw new InputException(place, $"\"{path}\" holds or matches no data file. Check the path; it is relative to the study file.");
        }

        return [.. names.AsParallel().Select(name => Hashed(prefix + name, Path.GetFullPath(name, root)) with { IsNamed = false })];
    }

    /// <summary>Offers the data file whose name is nearest to one that does not exist.</summary>
    private static string Hint(string missing)
    {
        string parent = Path.GetDirectoryName(missing) ?? missing;
        if (!Directory.Exists(parent))
        {
            return "";
        }

        var entries = Directory.EnumerateFileSystemEntries(parent).Take(2000);
        var near = entries.Select(entry => Path.GetFileName(entry)).Where(LooksLikeData).ToList();
        return near.Count == 0 ? "" : " " + Words.Suggest(Path.GetFileName(missing), near);
    }

    private static IEnumerable<string> Match(string root, string[] pattern)
    {
        // The globbing library has no ?, so that is matched as * and narrowed afterwards.
        var matcher = new Matcher(StringComparison.OrdinalIgnoreCase).AddInclude(
            pattern.Length == 0 ? "**/*" : string.Join('/', pattern.Select(part => part.Contains('?') ? "*" : part))
        );
        string[] steps = pattern.Length == 0 ? ["**"] : [.. pattern.SelectMany(Steps)];
        return matcher
            .GetResultsInFullPath(root)
            .Select(path => Path.GetRelativePath(root, path))
            .Where(name => Fits(steps, name.Split(Path.DirectorySeparatorChar)))
            .Order(StringComparer.Ordinal);
    }

    /// <summary>One part of a pattern as the globbing library reads it, for which **.csv is short for **/*.csv.</summary>
    private static string[] Steps(string part) =>
        part switch
        {
            "" or "." => [],
            ['*', '*', '.', ..] => ["**", part[1..]],
            _ => [part],
        };

    /// <summary>Whether each folder of a path, and its file, matches its own step. ** stands for any number of folders.</summary>
    private static bool Fits(ReadOnlySpan<string> steps, ReadOnlySpan<string> names)
    {
        if (steps.IsEmpty || names.IsEmpty)
        {
            return steps.IsEmpty && names.IsEmpty;
        }

        if (steps[0] == "**")
        {
            return steps.Length == 1 || Fits(steps[1..], names) || Fits(steps, names[1..]);
        }

        return FileSystemName.MatchesSimpleExpression(steps[0], names[0]) && Fits(steps[1..], names[1..]);
    }
}
