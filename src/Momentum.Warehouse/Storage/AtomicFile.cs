namespace Momentum.Warehouse.Storage;

/// <summary>Writes a file whole or not at all, even when another process writes it at the same time.</summary>
public static class AtomicFile
{
    private const string DraftMark = ".momentum-draft-";

    public static void Write(string path, Action<FileStream> write) =>
        Replace(path, draft =>
        {
            using var stream = new FileStream(draft, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 1 << 16);
            write(stream);
        });

    /// <param name="path">The file to replace.</param>
    /// <param name="create">Writes the new content to the path it is given.</param>
    public static void Replace(string path, Action<string> create)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        string draft = path + DraftMark + Guid.NewGuid().ToString("N")[..8];
        try
        {
            create(draft);
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Deletes the drafts that a killed process left in a folder. No other process may be writing there.</summary>
    public static void ClearDrafts(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return;
        }

        foreach (string draft in Directory.GetFiles(folder, $"*{DraftMark}*"))
        {
            File.Delete(draft);
        }
    }
}
