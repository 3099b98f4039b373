namespace Momentum.Engine.Wrds;

/// <summary>Brings a folder up to date with WRDS: asks what each table has, downloads the parts that differ, and writes a study.</summary>
public sealed class WrdsFetch
{
    private readonly WrdsServer server;
    private readonly FetchOptions options;
    private int filesWritten;
    private long rowsWritten;

    private WrdsFetch(WrdsServer server, FetchOptions options)
    {
        this.server = server;
        this.options = options;
    }

    public static FetchResult Run(WrdsLogin login, FetchOptions options)
    {
        // Whatever can be refused without the server comes first, so that nobody approves a login for nothing.
        using var turn = TakeTurn(options.Folder);
        using var database = Database.InMemory();
        var folders = WrdsTable.All.Select(table => new TableFolder(options.Folder, table, database)).ToList();

        options.Progress($"Connecting to {login}. If Duo asks on your phone, approve it within {WrdsLogin.ConnectMinutes} minutes.");
        using var server = new WrdsServer(login, options.Cancellation);
        server.Connect();
        var fetch = new WrdsFetch(server, options);
        foreach (var folder in folders.Where(fetch.IsWanted))
        {
            fetch.Update(folder);
        }

        var present = folders.Where(folder => folder.Parts.Count > 0).Select(folder => folder.Table).ToList();
        string study = WrdsStudy.Write(options.Folder, present, options.Warn);
        return new FetchResult(fetch.filesWritten, fetch.rowsWritten, study);
    }

    private static FileStream TakeTurn(string folder)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            throw new InputException("fetch", $"\"{folder}\" is not a folder. Give the name of one, which need not exist yet.");
        }

        Directory.CreateDirectory(folder);
        string marker = Path.Combine(folder, ".momentum-fetching");
        try
        {
            return new FileStream(marker, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose);
        }
        catch (IOException) when (File.Exists(marker))
        {
            throw new IOException($"another momentum fetch is writing to {folder}. Wait for it to end.");
        }
    }

    /// <summary>Outwards from the first year that is held, so that a download which is cut short leaves no gap between years.</summary>
    private static IEnumerable<TablePart> InSafeOrder(List<TablePart> parts, TableFolder folder)
    {
        int firstHeld = folder.Parts.Min(part => part.Year) ?? 0;
        var earlier = parts.Where(part => part.Year <= firstHeld).Reverse().ToList();
        return earlier.Concat(parts.Except(earlier));
    }

    /// <summary>Daily returns that are in the folder stay current, or the study would mix two vintages.</summary>
    private bool IsWanted(TableFolder folder) => folder.Table != WrdsTable.Daily || options.Daily || folder.Parts.Count > 0;

    private void Update(TableFolder folder)
    {
        var table = folder.Table;
        options.Progress($"{table.Name}: looking for new {table.Contents}");
        List<TablePart> parts;
        try
        {
            parts = server.ListParts(table, Start(folder));
        }
        catch (TableRefusedException refusal)
        {
            string kept = folder.Parts.Count > 0 ? " Its earlier files are kept, and may be out of date." : "";
            options.Warn($"{table.Name} ({table.Contents}) was not fetched: {refusal.Message}.{kept}");
            return;
        }

        WarnOfAbsentRows(folder, parts);
        var wanted = InSafeOrder(parts, folder).Where(part => !folder.Holds(part)).ToList();
        foreach (var (index, part) in wanted.Index())
        {
            options.Progress($"{table.Name}/{part.FileName}: {part.Rows:N0} rows ({index + 1} of {wanted.Count})");
            folder.Write(part, csv => server.Download(table, part, csv));
            filesWritten++;
            rowsWritten += part.Rows;
        }
    }

    /// <summary>The start only ever moves back. A later one would cut a file short, or leave years out in the middle.</summary>
    private DateOnly Start(TableFolder folder)
    {
        var asked = folder.Table.FirstDay(options.From);
        return folder.Parts.Select(part => part.Start).Append(asked).Min();
    }

    private void WarnOfAbsentRows(TableFolder folder, List<TablePart> parts)
    {
        string name = folder.Table.Name;
        var withdrawn = folder.Parts.Select(part => part.FileName).Except(parts.Select(part => part.FileName)).ToList();
        if (withdrawn.Count > 0)
        {
            options.Warn($"{name}: the server no longer has rows for {Words.List(withdrawn)}. Yours are kept; delete them to match it.");
        }
        else if (parts.Count == 0)
        {
            bool isLimited = options.From is not null && folder.Table.DateColumn is not null;
            string advice = isLimited ? $" for --from {options.From}. Give an earlier month" : "";
            options.Warn($"{name}: the server has no rows{advice}.");
        }
    }
}
