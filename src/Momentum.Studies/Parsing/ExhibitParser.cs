using System.Text.RegularExpressions;
using Momentum.Studies.Toml;

namespace Momentum.Studies.Parsing;

/// <summary>
/// Reads <c>[exhibit.NAME]</c> tables. A cell's keys are the exhibit's, then its panel's, its row's and its column's,
/// each laid over the last.
/// </summary>
internal sealed partial class ExhibitParser(
    Scope scope,
    IReadOnlySet<string> strategies,
    IReadOnlyList<Universe> universes,
    IReadOnlyList<string> countries
)
{
    private const int MostCells = 500_000;

    private static readonly string[] KnownKeys = [.. ExhibitKeys.OfLayout, .. ExhibitKeys.OfCells];

    private readonly Axis axis = new(scope, countries);
    private readonly CellParser cellParser = new(scope, strategies, universes);
    private long cellsInStudy;

    public IEnumerable<Exhibit> Parse()
    {
        var tables = new Dictionary<string, Node>();
        foreach (var table in scope.Tables("exhibit").Select(SourceParser.NamedTable))
        {
            CellParser.RefuseMisspeltKeys(table, KnownKeys, scope);
            tables.Add(table.Key, table);
        }

        RefuseNamesDifferingInCase(tables.Values);

        // Published figures belong to one table, so they are not inherited.
        return tables.Values.Select(table => Parse(Scope.Inherit(table, tables, CellParser.Lay).Without("published"), table["published"]));
    }

    private static void RefuseNamesDifferingInCase(IEnumerable<Node> tables)
    {
        var clash = tables.GroupBy(table => table.Key.ToLowerInvariant()).FirstOrDefault(same => same.Count() > 1);
        if (clash is not null)
        {
            throw clash.Last().Error($"two exhibits are named {clash.Key} but for letter case, so their files could clash. Rename one.");
        }
    }

    private static ExhibitKind KindOf(Node table)
    {
        if (table["kind"] is { } kind)
        {
            return kind.Choice<ExhibitKind>();
        }

        return table["curves"] is null ? ExhibitKind.Table : ExhibitKind.Lines;
    }

    private static Node ColumnsOf(Node table, ExhibitKind kind) =>
        kind == ExhibitKind.Table
            ? table.Required("columns", "[{ statistic = [\"mean\", \"t\"] }]")
            : table.Required("curves", "[{ strategy = \"mom\" }]");

    private static bool HasMath(Node table) => table["math"]?.Flag ?? false;

    private static string? OneLine(Node table, string key, Node variables)
    {
        if (table[key] is not { } text)
        {
            return null;
        }

        string filled = HasMath(table) ? MathLabels.Substitute(text, variables) : Axis.Substitute(text, variables).Text;
        return filled.ReplaceLineEndings(" ").Trim();
    }

    private static IEnumerable<string> Labels(Node table, AxisItem item, Node variables)
    {
        var labels = item.Labels.Select(label => table with { Value = label });
        return labels.Select(label =>
            HasMath(table) ? MathLabels.Substitute(label, variables) : Axis.Substitute(label, variables).Spelling
        );
    }

    private static string Join(string separator, IEnumerable<string> labels) =>
        string.Join(separator, labels.Where(label => label.Length > 0));

    [GeneratedRegex(@"^[A-Za-z0-9][A-Za-z0-9_-]{0,79}\z")]
    private static partial Regex FileName();

    private Exhibit Parse(Node table, Node? published)
    {
        if (!FileName().IsMatch(table.Key))
        {
            throw table.Error($"\"{table.Key}\" cannot name an exhibit, as it also names files. Use letters, digits, - and _.");
        }

        var kind = KindOf(table);
        var variables = Axis.Blank(table.Place).Variables.With(table["let"]);
        var common = new AxisItem([], table.Without([.. ExhibitKeys.OfLayout]), variables);
        var cells = Cells(table, kind, common);
        if (cells.Count == 0)
        {
            // No cell will bring an unknown key to light.
            table.Allowing(KnownKeys);
        }

        if (published is not null)
        {
            PublishedFigures.AddTo(cells, published);
        }

        string title = OneLine(table, "title", variables) ?? table.Key;
        var exhibit = new Exhibit(table.Place, scope.Qualify(table.Key), kind, title, [.. cells])
        {
            Paper = scope.Paper,
            Note = OneLine(table, "note", variables),
            Stub = [.. table["stub"]?.Items.Select(heading => heading.Text) ?? []],
            SameMonths = table["same_months"]?.Choice<SameMonths>() ?? SameMonths.None,
            MinMonths = table["min_months"]?.Whole(0, 12_000) ?? 0,
        };
        return HasMath(table) ? new MathLabels(table.Place).Apply(exhibit) : exhibit;
    }

    private List<ExhibitCell> Cells(Node table, ExhibitKind kind, AxisItem common)
    {
        var rows = axis.Read(table["rows"], table.Place);
        var columns = axis.Read(ColumnsOf(table, kind), table.Place);
        var grid = Axis.Cross(table, rows, columns);
        var panels = axis.Read(table["panels"], table.Place);
        CountCells(table, (long)panels.Count * grid.Count);

        var cells = new List<ExhibitCell>();
        foreach (var panel in panels)
        {
            var outer = common.Cross(panel);
            foreach (var (index, inner) in grid.Index())
            {
                var variables = outer.Variables.With(inner.Variables);
                var keys = CellParser.Lay(outer.Keys, inner.Keys).Select(key => Axis.Substitute(key, variables));
                string panelLabel = Join(", ", Labels(table, panel, variables));
                ValueList<string> rowLabels = [.. Labels(table, rows[index / columns.Count], variables)];
                ValueList<string> levels = [.. Labels(table, columns[index % columns.Count], variables).Where(label => label.Length > 0)];
                string columnLabel = Join(" ", levels);
                var cell = new ExhibitCell(panelLabel, rowLabels, columnLabel, cellParser.Spec(keys, kind), CellParser.Format(keys))
                {
                    RowIndex = cells.Count / columns.Count,
                    ColumnIndex = cells.Count % columns.Count,
                    ColumnLevels = levels,
                    Options = cellParser.Options(keys, table),
                };
                cells.Add(cell);
            }
        }

        return cells;
    }

    private void CountCells(Node table, long count)
    {
        cellsInStudy += count;
        if (cellsInStudy > MostCells)
        {
            throw table.Error(
                $"with this exhibit the study has more than {MostCells:N0} cells, which is the limit. "
                    + "Shorten its lists, or split the study."
            );
        }
    }
}
