using System.Reflection;
using System.Text.RegularExpressions;

namespace Momentum.Warehouse.Storage;

/// <summary>
/// One embedded SQL file, which defines one table or view. Its opening comment describes the relation and the
/// comment after each column describes that column; both become <c>COMMENT</c>s. Sections may follow:
/// <c>-- key: a, b</c> for columns that are unique within a task and month, <c>-- rows:</c> for the query that
/// fills the table, and <c>-- check: message</c> for a query that must return nothing.
/// </summary>
public sealed partial class SqlFile
{
    public SqlFile(string text)
    {
        string[] parts = Section().Split(text);
        Definition = parts[0];
        Sections = [.. parts[1..].Chunk(3).Select(part => (part[0], part[1].Trim(), part[2].Trim()))];
        var create = CreateStatement().Match(Definition);
        IsView = create.Groups[1].Value == "view";
        FullName = create.Groups[2].Value;
        Comment = string.Join(
            ' ',
            Definition[..create.Index].Split("--", StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        );
        Columns =
        [
            .. Column().Matches(create.Groups[3].Value).Select(line => (line.Groups[1].Value, line.Groups[2].Value, line.Groups[3].Value)),
        ];
    }

    public string FullName { get; }

    public bool IsView { get; }

    internal string Definition { get; }

    internal string Comment { get; }

    internal IReadOnlyList<(string Name, string Type, string Comment)> Columns { get; }

    internal IReadOnlyList<(string Kind, string Title, string Body)> Sections { get; }

    internal Sql Create => Sql.Raw(IsView ? View : Definition);

    internal Sql Comments =>
        Sql.Raw(
            string.Join(
                '\n',
                [
                    $"comment on {(IsView ? "view" : "table")} {FullName} is {Sql.Literal(Comment)};",
                    .. Columns.Select(column => $"comment on column {FullName}.{column.Name} is {Sql.Literal(column.Comment)};"),
                ]
            )
        );

    /// <summary>DuckDB cannot comment on a column named in the view's own list, so the names move into its query.</summary>
    private string View =>
        $"""
            create or replace view {FullName} as from (
            {Definition[(Definition.IndexOf("\n) as\n", StringComparison.Ordinal) + 6)..].TrimEnd().TrimEnd(';')}
            ) as named ({string.Join(", ", Columns.Select(column => column.Name))});
            """;

    public static SqlFile Load(Assembly assembly, string name)
    {
        using var reader = new StreamReader(
            assembly.GetManifestResourceStream(name) ?? throw new ArgumentException($"No SQL file {name}.", nameof(name))
        );
        return new SqlFile(reader.ReadToEnd().ReplaceLineEndings("\n"));
    }

    /// <summary>Whether a view's query names this table or view.</summary>
    internal bool Reads(string relation) => Regex.IsMatch(Definition, $@"\b(from|join) {Regex.Escape(relation)}\b");

    /// <summary>Replaces each <c>$name</c> by its value's literal.</summary>
    internal static Sql Bind(string sql, IReadOnlyDictionary<string, object?> values) =>
        Sql.Raw(Parameter().Replace(sql, match => Sql.Literal(values[match.Groups[1].Value])));

    [GeneratedRegex(@"^-- (key|rows|check):(.*)$", RegexOptions.Multiline)]
    private static partial Regex Section();

    [GeneratedRegex(@"^create (table|view) ([\w.]+) \((.*?)^\)", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CreateStatement();

    [GeneratedRegex(@"^ +(\w+) ?([\w\[\]]*)[\w ]*,? +-- (.*)$", RegexOptions.Multiline)]
    private static partial Regex Column();

    [GeneratedRegex(@"\$(\w+)")]
    private static partial Regex Parameter();
}
