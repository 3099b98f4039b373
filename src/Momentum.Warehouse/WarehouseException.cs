namespace Momentum.Warehouse;

/// <summary>A failure of the database or of a task's check, worded for the user.</summary>
public sealed class WarehouseException(string message, bool isUsageError = false) : Exception(message)
{
    internal const string HowToRecover =
        "Restore it from a backup, or delete it and its .wal file and run the study again. "
        + "Every result is rebuilt from your files; only the log of past runs and restatements is lost.";

    private static readonly string[] DamageWords =
    [
        "Corrupt database",
        "Could not read enough bytes",
        "Could not read all bytes",
        "Serialization Error",
        "Failure while replaying WAL",
    ];

    /// <summary>Whether the user asked for something impossible, as against something having gone wrong.</summary>
    public bool IsUsageError { get; } = isUsageError;

    /// <summary>Whether the file itself is corrupt or cut short.</summary>
    public bool IsDamage { get; private init; }

    /// <summary>DuckDB reads blocks only when it needs them, so damage can show in any statement.</summary>
    internal static WarehouseException FromDuckDb(string message)
    {
        if (!DamageWords.Any(words => message.Contains(words, StringComparison.OrdinalIgnoreCase)))
        {
            return new WarehouseException(message);
        }

        return new WarehouseException($"the database is damaged or cut short ({message.Split('\n')[0].TrimEnd('.')}). {HowToRecover}")
        {
            IsDamage = true,
        };
    }
}
