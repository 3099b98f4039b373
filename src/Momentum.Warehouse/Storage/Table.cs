using System.Reflection;

namespace Momentum.Warehouse.Storage;

public sealed record Column(string Name, ColumnType Type);

/// <summary>
/// A stored table. Tasks share it: the first column, <c>task</c>, says who owns a row. Where the second column is
/// <c>month</c>, each month is a partition that is compared and replaced on its own.
/// </summary>
public sealed class Table
{
    public Table(SqlFile file)
    {
        File = file;
        FullName = file.FullName;
        Schema = FullName.Split('.')[0];
        Name = FullName.Split('.')[1];
        Columns = [.. file.Columns.Select(column => new Column(column.Name, TypeOf(column.Type)))];
        var names = Columns.Select(column => column.Name).ToList();
        Key = [.. Sections("key").SelectMany(key => key.Title.Split(", ")).Select(name => names.IndexOf(name))];
    }

    public string FullName { get; }

    public string Schema { get; }

    public string Name { get; }

    public IReadOnlyList<Column> Columns { get; }

    public bool IsMonthly => Columns is [_, { Name: "month" }, ..];

    internal SqlFile File { get; }

    internal int[] Key { get; }

    public static Table Load(Assembly assembly, string name) => new(SqlFile.Load(assembly, name));

    /// <summary>The query in its SQL file that fills it, with the parameters written in.</summary>
    public Sql Query(IReadOnlyDictionary<string, object?> parameters) =>
        SqlFile.Bind(Sections("rows").Single().Body.TrimEnd(';'), parameters);

    public override string ToString() => FullName;

    internal IEnumerable<(string Title, string Body)> Sections(string kind) =>
        File.Sections.Where(section => section.Kind == kind).Select(section => (section.Title, section.Body));

    private static ColumnType TypeOf(string declared) =>
        declared.EndsWith("[]", StringComparison.Ordinal) ? ColumnType.List : Enum.Parse<ColumnType>(declared, ignoreCase: true);
}
