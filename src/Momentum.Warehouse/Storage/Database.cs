using DuckDB.NET.Data;

namespace Momentum.Warehouse.Storage;

/// <summary>How much of the machine DuckDB may use.</summary>
public sealed record DatabaseLimits(int Threads, long MemoryBytes);

/// <summary>An open DuckDB file. Reads each take their own connection, so any thread may make them.</summary>
public sealed class Database : IDisposable
{
    private const string InMemoryPath = ":memory:";

    private readonly Session root;
    private DirectoryInfo? temporary;

    private Database(string path, bool readOnly, DatabaseLimits? limits)
    {
        // DuckDB takes what follows a question mark for options, and would put its log in another folder.
        if (path != InMemoryPath && System.IO.Path.GetFullPath(path).Contains('?'))
        {
            throw QuestionMark(path);
        }

        var settings = new DuckDBConnectionStringBuilder { DataSource = path };
        settings["autoinstall_known_extensions"] = "false";
        settings["access_mode"] = readOnly ? "read_only" : "read_write";
        if (limits is not null)
        {
            settings["threads"] = $"{limits.Threads}";
            settings["memory_limit"] = $"{limits.MemoryBytes >> 20}MiB";
        }

        var connection = new DuckDBConnection(settings.ConnectionString);
        try
        {
            connection.Open();
        }
        catch (DuckDBException error)
        {
            connection.Dispose();
            throw Explain(path, error.Message);
        }

        (root, Path) = (new Session(connection), path);
    }

    public string Path { get; }

    /// <summary>The stored format's version.</summary>
    public int Version => List($"select version from warehouse.format", row => row.Integer(0)).Single();

    /// <summary>Opens a file for writing, creating or migrating it as needed.</summary>
    public static Database Open(string path, Schema schema, DatabaseLimits? limits = null)
    {
        if (!File.Exists(path))
        {
            return Create(path, schema, limits);
        }

        // Looking read-only first leaves a file that we must refuse untouched, its log included.
        OpenReadOnly(path, schema, limits).Dispose();
        return OpenChecked(path, schema, limits);
    }

    /// <summary>Makes a new file, and refuses if another run has just made it. It appears whole, so that a kill never leaves one that will not open.</summary>
    public static Database Create(string path, Schema schema, DatabaseLimits? limits = null)
    {
        if (System.IO.Path.GetFullPath(path).Contains('?'))
        {
            throw QuestionMark(path);
        }

        byte[] blank = schema.Blank;
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path))!);
        using var turn = TakeTurn(path);
        if (File.Exists(path))
        {
            throw Locked(path);
        }

        File.Delete(path + ".wal");
        AtomicFile.Write(path, file =>
        {
            file.Write(blank);
            file.Flush(flushToDisk: true);
        });
        return OpenChecked(path, schema, limits);
    }

    /// <summary>Opens a file of this format or an earlier one as it is.</summary>
    public static Database OpenReadOnly(string path, Schema schema, DatabaseLimits? limits = null)
    {
        if (!File.Exists(path))
        {
            throw new WarehouseException($"{path}: there is no database here. Run a study first, or name the file with --db.", isUsageError: true);
        }

        return new Database(path, readOnly: true, limits).Prepared(session => schema.CheckVersion(session, path));
    }

    /// <summary>Migrates a temporary copy, for a reader that needs today's tables and may not change the file.</summary>
    public static Database OpenUpgradedCopy(string path, Schema schema)
    {
        var folder = Directory.CreateTempSubdirectory("momentum-");
        try
        {
            string copy = System.IO.Path.Combine(folder.FullName, "copy.duckdb");
            foreach (string ending in ((string[])["", ".wal"]).Where(ending => File.Exists(path + ending)))
            {
                using var original = File.OpenRead(path + ending);
                using var duplicate = File.Create(copy + ending);
                original.CopyTo(duplicate);
            }

            var database = Open(copy, schema);
            database.temporary = folder;
            return database;
        }
        catch
        {
            folder.Delete(recursive: true);
            throw;
        }
    }

    public static Database InMemory() => new(InMemoryPath, readOnly: false, limits: null);

    public Session Connect()
    {
        var connection = Path == InMemoryPath ? root.Connection.Duplicate() : new DuckDBConnection(root.Connection.ConnectionString);
        connection.Open();
        return new Session(connection);
    }

    public List<T> List<T>(Sql sql, Func<RowReader, T> select)
    {
        using var session = Connect();
        return session.List(sql, select);
    }

    public void Read(Sql sql, Action<RowReader> consume)
    {
        using var session = Connect();
        using var reader = session.Read(sql);
        consume(reader);
    }

    /// <summary>Moves the log into the file, so that the file alone is whole. Closing does the same, but hides a failure.</summary>
    public void Checkpoint()
    {
        try
        {
            root.Execute($"checkpoint");
        }
        catch (WarehouseException error) when (!error.IsDamage)
        {
            throw new WarehouseException(
                $"{Path}: the results could not be moved into this file ({error.Message.Split('\n')[0].TrimEnd('.')}), so it is not whole without its .wal file. "
                    + "Free some disk space and run the study again."
            );
        }
    }

    public void Dispose()
    {
        root.Dispose();
        temporary?.Delete(recursive: true);
    }

    /// <summary>The bytes of a file with the schema and no rows.</summary>
    internal static byte[] Blank(Schema schema)
    {
        var folder = Directory.CreateTempSubdirectory("momentum-");
        try
        {
            string path = System.IO.Path.Combine(folder.FullName, "blank.duckdb");
            using (var database = new Database(path, readOnly: false, limits: null))
            {
                schema.Create(database.root);
                database.root.Execute($"checkpoint");
            }

            return File.ReadAllBytes(path);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static Database OpenChecked(string path, Schema schema, DatabaseLimits? limits) =>
        new Database(path, readOnly: false, limits).Prepared(session =>
        {
            // One checkpoint at the end costs less than one after every large task.
            session.Execute($"set checkpoint_threshold = '1GB'");
            schema.Upgrade(session);
        });

    /// <summary>Keeps other processes from creating the file until ours is open, and DuckDB's own lock takes over.</summary>
    private static FileStream TakeTurn(string path)
    {
        string marker = path + ".creating";
        try
        {
            return new FileStream(marker, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose);
        }
        catch (IOException) when (File.Exists(marker) || File.Exists(path))
        {
            throw Locked(path);
        }
    }

    private static WarehouseException Locked(string path) =>
        new($"{path}: the database is locked by another program. Close that program, or wait for its run to end.");

    private static WarehouseException QuestionMark(string path) =>
        new($"{path}: DuckDB cannot keep a database under a path that has a question mark. Choose another folder.", isUsageError: true);

    private static WarehouseException Explain(string path, string message)
    {
        string[] lockWords = ["Conflicting lock", "Could not set lock", "used by another process", "already open in"];
        if (lockWords.Any(words => message.Contains(words, StringComparison.OrdinalIgnoreCase)))
        {
            return Locked(path);
        }

        if (message.Contains("not a valid DuckDB database", StringComparison.Ordinal))
        {
            return new(
                $"{path}: this is not a DuckDB database. Choose another file or folder. If it was one, it is damaged. {WarehouseException.HowToRecover}",
                isUsageError: true
            );
        }

        if (WarehouseException.FromDuckDb(message) is { IsDamage: true } damage)
        {
            return new($"{path}: {damage.Message}");
        }

        return new($"{path}: the database could not be opened: {message.ReplaceLineEndings(" ")}");
    }

    private Database Prepared(Action<Session> prepare)
    {
        try
        {
            prepare(root);
            return this;
        }
        catch
        {
            Dispose();
            throw;
        }
    }
}
