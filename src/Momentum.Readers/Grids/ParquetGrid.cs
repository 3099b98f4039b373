using System.Text;
using System.Text.RegularExpressions;

namespace Momentum.Readers.Grids;

/// <summary>A Parquet file, streamed through DuckDB as text. Its column names are the first row.</summary>
internal sealed partial class ParquetGrid : Grid
{
    private readonly Database database = Database.InMemory();
    private readonly Session session;
    private readonly RowReader reader;
    private readonly string[] names;
    private readonly bool[] isDouble;
    private char[] buffer = new char[256];

    private ParquetGrid(string path, string zone, IReadOnlySet<int>? wanted)
    {
        session = database.Connect();
        session.Execute($"set TimeZone = {zone}");
        Sql table = $"read_parquet({path}, hive_partitioning = false)";
        var columns = session.List($"describe from {table}", row => (Name: row.Text(0), Type: row.Text(1)));
        names = [.. columns.Select(column => column.Name)];
        isDouble = [.. columns.Select(column => column.Type == "DOUBLE")];
        var cells = names.Select((_, column) => wanted?.Contains(column) == false ? "null::varchar" : $"#{column + 1}::varchar");
        reader = session.Stream($"select {Sql.Raw(string.Join(", ", cells))} from {table}");
        Count = names.Length;
    }

    public override ReadOnlySpan<char> this[int cell]
    {
        get
        {
            if (Line == 1)
            {
                return names[cell];
            }

            if (reader.IsNull(cell))
            {
                return "";
            }

            var bytes = reader.Utf8(cell);
            if (bytes.Length > buffer.Length)
            {
                buffer = new char[bytes.Length];
            }

            var text = buffer.AsSpan(0, Encoding.UTF8.GetChars(bytes, buffer)).Trim();

            // Identifiers and dates that passed through pandas or SAS are stored as doubles.
            return isDouble[cell] && text.EndsWith(".0") ? text[..^2] : text;
        }
    }

    public static Sheet Sheet(string name, string path, Warn warn)
    {
        // DuckDB reads a path as a glob.
        string literal = GlobCharacter().Replace(path, "[$0]");
        using var database = Database.InMemory();
        var notes = database.List(
            $"select decode(value) from parquet_kv_metadata({literal}) where decode(key) = 'pandas'",
            row => row.Text(0)
        );
        string? zone = notes.Select(note => PandasZone().Match(note)).FirstOrDefault(match => match.Success)?.Groups[1].Value;
        var types = database.List($"describe from read_parquet({literal})", row => row.Text(1));
        if (zone is null && types.Contains("TIMESTAMP WITH TIME ZONE"))
        {
            warn(
                WarningKind.Dates,
                $"{name}: its times name no zone, so their dates are taken in UTC. Store plain dates if that moves them."
            );
        }

        Grid Open(IReadOnlySet<int>? wanted) => new ParquetGrid(literal, zone ?? "UTC", wanted);
        return new Sheet(name, null, () => Open(null)) { OpenOnly = Open };
    }

    public override bool Next()
    {
        Line++;
        return Line == 1 || reader.Next();
    }

    public override void Dispose()
    {
        reader.Dispose();
        session.Dispose();
        database.Dispose();
    }

    [GeneratedRegex(@"[\[*?]")]
    private static partial Regex GlobCharacter();

    [GeneratedRegex("\"timezone\": ?\"([^\"]+)\"")]
    private static partial Regex PandasZone();
}
