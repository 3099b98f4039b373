using System.Text.Json;
using System.Text.RegularExpressions;
using Momentum.Warehouse;

namespace Momentum.Engine.Wrds;

/// <summary>
/// The Parquet files of one table. Each says in its own metadata which part it holds, and appears whole or not at all.
/// So there is no separate record for a kill to leave out of step, and a file without that note is someone else's.
/// </summary>
internal sealed partial class TableFolder
{
    private const string MetadataKey = "momentum_fetch";

    private readonly Database database;
    private readonly string path;
    private readonly Dictionary<string, TablePart> held = [];

    /// <summary>Reads what the folder holds, and refuses a Parquet file that is not ours.</summary>
    public TableFolder(string root, WrdsTable table, Database database)
    {
        Table = table;
        this.database = database;
        path = Path.GetFullPath(Path.Combine(root, table.Name));
        if (!Directory.Exists(path))
        {
            return;
        }

        AtomicFile.ClearDrafts(path);
        foreach (string file in Directory.GetFiles(path, "*.parquet").Order(StringComparer.Ordinal))
        {
            var part = ReadPart(file);
            if (part is null || part.FileName != Path.GetFileName(file))
            {
                throw new InputException(
                    file,
                    "momentum fetch did not write this file, or it was changed since. It is left as it is; move it out of this folder."
                );
            }

            held[part.FileName] = part;
        }
    }

    public WrdsTable Table { get; }

    public IReadOnlyCollection<TablePart> Parts => held.Values;

    public bool Holds(TablePart part) => held.TryGetValue(part.FileName, out var stored) && stored.HasSameRows(part);

    /// <param name="part">What the file will hold.</param>
    /// <param name="download">Writes the rows, as CSV, to the path that it is given.</param>
    public void Write(TablePart part, Action<string> download)
    {
        AtomicFile.Replace(Path.Combine(path, part.FileName), draft =>
        {
            string csv = draft + ".rows";
            try
            {
                download(csv);
                Convert(csv, draft, part);
            }
            finally
            {
                File.Delete(csv);
            }
        });
        held[part.FileName] = part;
    }

    /// <summary>DuckDB reads a path as a glob.</summary>
    private static string Unglobbed(string file) => GlobCharacter().Replace(file, "[$0]");

    [GeneratedRegex(@"[\[*?]")]
    private static partial Regex GlobCharacter();

    /// <summary>Rows are sorted, so that the file does not depend on the order in which the server sent them.</summary>
    private void Convert(string csv, string parquet, TablePart part)
    {
        var types = Table.Columns.Select(column => $"{Sql.Literal(column.Name)}: {Sql.Literal(column.Type)}");
        var columns = Sql.Raw("{" + string.Join(", ", types) + "}");
        var metadata = Sql.Raw("{" + $"{MetadataKey}: {Sql.Literal(JsonSerializer.Serialize(part))}" + "}");
        using var session = database.Connect();
        session.Execute(
            $"""
            copy (
                from read_csv({Unglobbed(csv)}, columns = {columns}, header = false, auto_detect = false, hive_partitioning = false)
                order by all
            ) to {parquet} (format parquet, compression zstd, kv_metadata {metadata})
            """
        );
    }

    private TablePart? ReadPart(string file)
    {
        try
        {
            Sql query = $"select decode(value) from parquet_kv_metadata({Unglobbed(file)}) where key = encode({MetadataKey})";
            string? json = database.List(query, row => row.Text(0)).FirstOrDefault();
            return json is null ? null : JsonSerializer.Deserialize<TablePart>(json);
        }
        catch (Exception error) when (error is WarehouseException or JsonException)
        {
            return null;
        }
    }
}
