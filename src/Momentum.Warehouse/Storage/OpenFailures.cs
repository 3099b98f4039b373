namespace Momentum.Warehouse.Storage;

/// <summary>The reasons why a database cannot be opened, worded for the user.</summary>
internal static class OpenFailures
{
    private static readonly string[] LockWords = ["Conflicting lock", "Could not set lock", "used by another process", "already open in"];

    public static WarehouseException Missing(string path) =>
        new($"{path}: there is no database here. Run a study first, or name the file with --db.", isUsageError: true);

    public static WarehouseException Locked(string path) =>
        new($"{path}: the database is locked by another program. Close that program, or wait for its run to end.");

    /// <summary>DuckDB takes what follows a question mark for options, and would put its log in another folder.</summary>
    public static void RefuseQuestionMark(string path)
    {
        if (Path.GetFullPath(path).Contains('?'))
        {
            throw new WarehouseException(
                $"{path}: DuckDB cannot keep a database under a path that has a question mark. Choose another folder.",
                isUsageError: true
            );
        }
    }

    /// <summary>Turns DuckDB's message into ours.</summary>
    public static WarehouseException Explain(string path, string message)
    {
        if (LockWords.Any(words => message.Contains(words, StringComparison.OrdinalIgnoreCase)))
        {
            return Locked(path);
        }

        if (message.Contains("not a valid DuckDB database", StringComparison.Ordinal))
        {
            return new WarehouseException(
                $"{path}: this is not a DuckDB database. Choose another file or folder. If it was one, it is damaged. "
                    + WarehouseException.HowToRecover,
                isUsageError: true
            );
        }

        var failure = WarehouseException.FromDuckDb(message);
        if (failure.IsDamage)
        {
            return new WarehouseException($"{path}: {failure.Message}");
        }

        return new WarehouseException($"{path}: the database could not be opened: {message.ReplaceLineEndings(" ")}");
    }
}
