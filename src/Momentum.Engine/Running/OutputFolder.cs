using Momentum.Stages.Reporting;

namespace Momentum.Engine.Running;

/// <summary>
/// Knows which files in the output folder are ours, so that a run replaces no other. It lists them in a file before it
/// writes them, since the database's own record can be lost to a kill or deleted with the database.
/// </summary>
internal sealed class OutputFolder
{
    public const string ListFile = ".momentum-files";

    private readonly string folder;
    private readonly Ledger ledger;
    private readonly HashSet<string> ours;

    /// <param name="folder">The output folder.</param>
    /// <param name="ledger">Knows the files of folders from before the list was kept.</param>
    /// <param name="inputs">The paths that the study reads.</param>
    public OutputFolder(string folder, Ledger ledger, IEnumerable<string> inputs)
    {
        this.folder = folder;
        this.ledger = ledger;
        ledger.KeptFiles.UnionWith(inputs.Select(path => Path.GetFullPath(path)));
        ours = [.. ledger.WrittenFiles];
        if (File.Exists(PathOf(ListFile)))
        {
            ours.UnionWith(File.ReadAllLines(PathOf(ListFile)));
        }
        else if (ours.Count == 0 && Manifest.IsOurs(PathOf(Manifest.File)))
        {
            ours.UnionWith(WrittenWithManifest());
        }
    }

    /// <summary>Refuses, before anything is written, if one of these paths holds an input or somebody else's file.</summary>
    public void RefuseOverwriting(IEnumerable<string> planned)
    {
        var inputs = ledger.KeptFiles.ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (string name in planned)
        {
            string path = PathOf(name);
            if (inputs.Contains(Path.GetFullPath(path)))
            {
                throw InTheWay(path, "the study reads this file, and the run would replace it.");
            }

            if (Directory.Exists(path) || (File.Exists(path) && !ours.Contains(name)))
            {
                throw InTheWay(path, "momentum did not write this, and the run would replace it.");
            }

            if (ParentsOf(name).Select(PathOf).FirstOrDefault(File.Exists) is { } file)
            {
                throw InTheWay(file, "this is a file, where the run needs a folder.");
            }
        }
    }

    /// <summary>Lists the paths that are about to be written, and clears away what a killed run left half written.</summary>
    public void Claim(IEnumerable<string> planned)
    {
        ours.UnionWith(planned);
        foreach (string parent in ours.Select(name => Path.GetDirectoryName(PathOf(name))!).Append(folder).Distinct())
        {
            AtomicFile.ClearDrafts(parent);
        }

        WriteList();
    }

    /// <summary>Gives up the paths that the finished run did not use.</summary>
    public void Settle()
    {
        var written = ledger.WrittenFiles.ToHashSet();
        if (written.Count > 0)
        {
            ours.IntersectWith(written);
        }
        else
        {
            // With no record of any file, the run stopped before reporting, and the list is all that says whose they are.
            ours.RemoveWhere(name => !File.Exists(PathOf(name)));
        }

        WriteList();
    }

    private static InputException InTheWay(string path, string problem) =>
        new(path, $"{problem} Move it, or choose another folder with --out.");

    private static IEnumerable<string> ParentsOf(string name)
    {
        string? parent = Path.GetDirectoryName(name);
        while (!string.IsNullOrEmpty(parent))
        {
            yield return parent;
            parent = Path.GetDirectoryName(parent);
        }
    }

    /// <summary>For a folder with neither list nor database: the files that were written in the same minute as its manifest.</summary>
    private IEnumerable<string> WrittenWithManifest()
    {
        var written = File.GetLastWriteTimeUtc(PathOf(Manifest.File));
        string[] subfolders = ["tables", "figures"];
        var files = subfolders
            .Where(name => Directory.Exists(PathOf(name)))
            .SelectMany(name => Directory.EnumerateFiles(PathOf(name), "*", SearchOption.AllDirectories))
            .Where(path => (File.GetLastWriteTimeUtc(path) - written).Duration() < TimeSpan.FromMinutes(1))
            .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'));
        return [Manifest.File, Product.ReportFile, OutputPaths.Lineage, .. files];
    }

    private void WriteList()
    {
        string text = string.Concat(ours.Order(StringComparer.Ordinal).Select(name => name + "\n"));
        AtomicFile.Replace(PathOf(ListFile), draft => File.WriteAllText(draft, text));
    }

    private string PathOf(string name) => Path.Combine(folder, name);
}
