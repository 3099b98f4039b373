using Momentum.Warehouse;

namespace Momentum.Engine.Inspection;

public enum ResultType
{
    Text,
    Number,
    Boolean,
}

/// <summary>The answer to a query. Values are DuckDB's own text: ISO dates and numbers that round-trip.</summary>
public sealed record QueryResult(IReadOnlyList<(string Name, ResultType Type)> Columns, IEnumerable<string?[]> Rows);

/// <summary>A finished database, opened so that nothing can change it.</summary>
/// <param name="path">The file, of this release's format or an earlier one.</param>
/// <param name="inCurrentFormat">Whether an earlier format is migrated, in a temporary copy, for queries on the stages' own tables.</param>
public sealed class Results(string path, bool inCurrentFormat = false) : IDisposable
{
    private static readonly string[] NumberTypes = ["INT", "DOUBLE", "FLOAT", "DECIMAL"];

    internal Database Database { get; } = Open(path, inCurrentFormat);

    /// <summary>What a reader should know before trusting what they find.</summary>
    public IEnumerable<string> Warnings()
    {
        if (TaskRunner.UnfinishedRun(Database) is { } run)
        {
            yield return $"run {run} did not finish, so some tables may be newer than others. Run the study again.";
        }

        if (Database.Version == 1)
        {
            // Format 1 does not list what a run left stale.
            if (Database.List($"from (from warehouse.runs order by run desc limit 1) where finished and findings is null", _ => 1).Count > 0)
            {
                yield return "the last run stopped at an early stage, so the later stages' tables may be stale. Run the study again.";
            }
        }
        else if (Catalog.Stale(Database) is { Count: > 0 } stale)
        {
            yield return $"the last run stopped at an early stage, so these are stale or incomplete: {Words.List(stale)}. Run the study without --until.";
        }

        if (Database.List($"select 1 from warehouse.tasks where summary like '%\"IsSynthetic\":true%' limit 1", _ => 1).Count > 0)
        {
            yield return Stages.Reporting.ReportSubject.SyntheticNotice;
        }
    }

    /// <summary>Runs one SELECT. DuckDB's <c>query</c> function takes no other statement, so not even COPY can write a file.</summary>
    public QueryResult Query(string sql)
    {
        var columns = Asking(() => Database.List($"describe from query({sql})", row => (row.Text(0), TypeOf(row.Text(1)))));
        return new QueryResult(columns, Rows(sql));
    }

    /// <summary>Writes a table or view to a Parquet or CSV file, in a fixed order.</summary>
    public long Export(string table, string file)
    {
        var names = Database
            .List($"select table_schema, table_name from information_schema.tables order by all", row =>
                (
                    Name: row.Text(0) == "main" ? row.Text(1) : $"{row.Text(0)}.{row.Text(1)}",
                    Sql: (Sql)$"{Sql.Identifier(row.Text(0))}.{Sql.Identifier(row.Text(1))}"
                )
            )
            .ToDictionary();
        var source = names.TryGetValue(table.StartsWith("main.", StringComparison.Ordinal) ? table[5..] : table, out var found)
            ? found
            : throw new InputException(table, $"there is no such table or view. {Words.Suggest(table, names.Keys)}");
        string format = Path.GetExtension(file).ToLowerInvariant() is ".csv" or ".parquet"
            ? Path.GetExtension(file)[1..].ToLowerInvariant()
            : throw new InputException(file, "the file's name must end in .csv or .parquet, which decides its format.");
        if (
            File.Exists(file)
            && Database.List($"select file, hash from warehouse.run_inputs", row => (File: row.Text(0), Hash: row.Text(1))) is var inputs
            && (
                inputs.Exists(input => Path.GetFullPath(input.File) == Path.GetFullPath(file))
                || inputs.Select(input => input.Hash).Contains(Hash.OfFile(file))
            )
        )
        {
            throw new InputException(file, "a run read this file, or a copy of it, and the export would replace it. Choose another name.");
        }

        long rows = 0;
        AtomicFile.Replace(file, draft =>
            rows = Database
                .List($"copy (from {source} order by all) to {Path.GetFullPath(draft)} (format {format}, use_tmp_file false)", row =>
                    row.Bigint(0)
                )
                .Single()
        );
        return rows;
    }

    public void Dispose() => Database.Dispose();

    private static Database Open(string path, bool inCurrentFormat)
    {
        var database = Database.OpenReadOnly(path, Catalog.Schema);
        if (!inCurrentFormat || database.Version == Catalog.Schema.Version)
        {
            return database;
        }

        using (database)
        {
            return Database.OpenUpgradedCopy(path, Catalog.Schema);
        }
    }

    private static ResultType TypeOf(string type) =>
        type == "BOOLEAN" ? ResultType.Boolean
        : type != "INTERVAL" && !type.Contains('[') && !type.Contains(' ') && NumberTypes.Any(type.Contains) ? ResultType.Number
        : ResultType.Text;

    private static T Asking<T>(Func<T> ask)
    {
        try
        {
            return ask();
        }
        catch (WarehouseException error)
            when (!error.IsDamage
                && !error.Message.StartsWith("IO Error", StringComparison.Ordinal)
                && !error.Message.StartsWith("Out of Memory", StringComparison.Ordinal)
            )
        {
            throw new InputException(
                "query",
                error.Message.Contains("single SELECT", StringComparison.Ordinal)
                    ? "give a single statement, and since the database is read-only, a SELECT, DESCRIBE, SHOW or SUMMARIZE."
                    : error.Message.Split("\n\nLINE")[0].ReplaceLineEndings(" ")
            );
        }
    }

    private IEnumerable<string?[]> Rows(string sql)
    {
        using var session = Database.Connect();
        using var reader = Asking(() => session.Stream($"select columns(*)::varchar from query({sql})"));
        while (Asking(reader.Next))
        {
            yield return [.. Enumerable.Range(0, reader.ColumnCount).Select(reader.OptionalText)];
        }
    }
}
