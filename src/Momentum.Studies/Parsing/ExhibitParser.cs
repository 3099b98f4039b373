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
    private static readonly string[] Options =
    [
        "variable",
        "versus",
        "minus",
        "on",
        "term",
        "excess",
        "funded",
        "log",
        "daily",
        "horizon",
        "lags",
        "number",
        "level",
        "prior",
        "rank_prior",
        "cost",
        "cost_on",
        "own_target",
    ];

    private static readonly string[] CellKeys =
    [
        "statistic",
        "curve",
        "strategy",
        "during",
        "requires",
        "period",
        "universe",
        "country",
        .. Options,
        "percent",
        "scale",
        "decimals",
        "x_label",
        "y_label",
        "log_scale",
    ];

    private static readonly string[] OwnKeys =
    [
        "kind",
        "title",
        "note",
        "stub",
        "panels",
        "rows",
        "columns",
        "curves",
        "published",
        "same_months",
        "min_months",
        "let",
        "like",
    ];

    private readonly Axis axis = new(scope.Root["axis"], countries, CellKeys);

    private const int MostCells = 500_000;
    private long cellsInStudy;

    public IEnumerable<Exhibit> Parse()
    {
        var tables = scope
            .Tables("exhibit")
            .Select(SourceParser.NamedTable)
            .ToDictionary(table => table.Key, table => table.Allowing([.. OwnKeys, .. CellKeys]));
        if (tables.Values.GroupBy(table => table.Key.ToLowerInvariant()).FirstOrDefault(same => same.Count() > 1) is { } clash)
        {
            throw clash.Last().Error($"two exhibits are named {clash.Key} but for letter case, so their files could clash. Rename one.");
        }

        return tables.Values.Select(table => Parse(Scope.Inherit(table, tables).Without("published"), table["published"]));
    }

    private static Display Display(Node keys) =>
        new(
            keys["scale"]?.Positive(1e12) ?? (keys["percent"]?.Flag == true ? 100 : 1),
            keys["decimals"]?.Whole(0, 12) ?? 2,
            keys["x_label"]?.Text,
            keys["y_label"]?.Text,
            keys["log_scale"]?.Flag ?? false
        );

    /// <summary>Gives each row of published figures, keyed by panel and row label, to that row's cells in order.</summary>
    private static void AddPublished(List<Entry> entries, Node published, string panel = "")
    {
        foreach (var row in published.Table.Values)
        {
            if (row.IsTable)
            {
                AddPublished(entries, row, row.Key);
                continue;
            }

            int[] cells =
            [
                .. entries
                    .Index()
                    .Where(each => each.Item.Panel == panel && string.Join(" / ", each.Item.Row) == row.Key)
                    .Select(each => each.Index),
            ];
            if (cells.Length != row.Items.Count)
            {
                throw row.Error(
                    $"\"{row.Key}\" has {row.Items.Count} published figures for {cells.Length} cells. Check the panel and row labels, and write nan for a gap."
                );
            }

            foreach (var (cell, figure) in cells.Zip(row.Items).Where(pair => pair.Second.Value is not double.NaN))
            {
                entries[cell] = entries[cell] with { Published = figure.Number(-1e15, 1e15) };
            }
        }
    }

    [GeneratedRegex(@"^[A-Za-z0-9][A-Za-z0-9_-]{0,79}\z")]
    private static partial Regex FileName();

    private Exhibit Parse(Node table, Node? published)
    {
        if (!FileName().IsMatch(table.Key))
        {
            throw table.Error($"\"{table.Key}\" cannot name an exhibit, as it also names files. Use letters, digits, - and _.");
        }

        var kind = table["kind"]?.Choice<ExhibitKind>() ?? (table["curves"] is null ? ExhibitKind.Table : ExhibitKind.Lines);
        var common = Axis.Blank(table.Place) with { Keys = table.Without(OwnKeys) };
        common = common with { Variables = common.Variables.With(table["let"]) };
        var rows = axis.Read(table["rows"], table.Place);
        var columns = axis.Read(
            kind == ExhibitKind.Table
                ? table.Required("columns", "[{ statistic = [\"mean\", \"t\"] }]")
                : table.Required("curves", "[{ strategy = \"mom\" }]"),
            table.Place
        );
        var entries = new List<Entry>();
        var cells = Axis.Cross(table, rows, columns);
        var panels = axis.Read(table["panels"], table.Place);
        cellsInStudy += (long)panels.Count * cells.Count;
        if (cellsInStudy > MostCells)
        {
            throw table.Error($"with this exhibit the study has more than {MostCells:N0} cells, which is the limit. Shorten its lists, or split the study.");
        }

        foreach (var panel in panels)
        {
            var outer = common.Cross(panel);
            foreach (var (index, inner) in cells.Index())
            {
                var variables = outer.Variables.With(inner.Variables);
                var keys = outer.Keys.With(inner.Keys).Select(key => Axis.Substitute(key, variables));
                IEnumerable<string> Labels(AxisItem item) =>
                    item.Labels.Select(label => Axis.Substitute(table with { Value = label }, variables).Spelling);
                string Joined(AxisItem item, string between) => string.Join(between, Labels(item).Where(label => label.Length > 0));
                entries.Add(
                    new Entry(
                        Joined(panel, ", "),
                        [.. Labels(rows[index / columns.Count])],
                        Joined(columns[index % columns.Count], " "),
                        Question(keys, kind),
                        Display(keys),
                        null
                    )
                    {
                        Place = Math.DivRem(entries.Count, columns.Count),
                        Options = scope.Paper is null
                            ?
                            [
                                .. keys
                                    .Table.Values.Where(key => Options.Contains(key.Key) && key.Value is not false)
                                    .Select(key => (key.Key, key.Place)),
                            ]
                            : [],
                    }
                );
            }
        }

        if (published is not null)
        {
            AddPublished(entries, published);
        }

        string? Words(string key) =>
            table[key] is { } text ? Axis.Substitute(text, common.Variables).Text.ReplaceLineEndings(" ").Trim() : null;
        return new Exhibit(table.Place, scope.Qualify(table.Key), kind, Words("title") ?? table.Key, [.. entries])
        {
            Paper = scope.Paper,
            Note = Words("note"),
            Stub = [.. table["stub"]?.Items.Select(heading => heading.Text) ?? []],
            SameMonths = table["same_months"]?.Choice<SameMonths>() ?? SameMonths.None,
            MinMonths = table["min_months"]?.Whole(0, 12_000) ?? 0,
        };
    }

    private Question Question(Node keys, ExhibitKind kind)
    {
        var statistic = kind == ExhibitKind.Table ? keys.Required("statistic", "\"mean\"") : keys.Required("curve", "\"growth\"");
        var universe = keys["universe"] is { } key
            ? universes.FirstOrDefault(each => each.Name == scope.Qualify(key.Text))
                ?? throw key.Error($"there is no universe \"{key.Text}\". {Words.Suggest(key.Text, universes.Select(each => each.Name))}")
            : null;
        var period = keys["period"]?.OneOf(["all", .. scope.Periods.Select(each => each.Name)]);
        var sample = (universe ?? universes.First(each => each.Name == scope.Qualify(Universe.Default))).Sample;
        bool ownSample = universe is null && Name(keys["strategy"]) is { } subject && strategies.Contains(subject);
        bool logOfMembers = keys["log"] is { Value: string } log && log.OneOf("members") == "members";
        return new Question
        {
            Place = statistic.Place,
            Statistic = statistic.Text,
            Strategy = Name(keys["strategy"]),
            Variable = keys["variable"]?.Text ?? "ret",
            Versus = Name(keys["versus"]),
            Minus = Name(keys["minus"]),
            During = Name(keys["during"]),
            On = [.. keys["on"]?.Items.Select(Category) ?? []],
            Term = Name(keys["term"]),
            Months = (scope.Periods.FirstOrDefault(each => each.Name == period)?.Months ?? MonthRange.All).Within(
                ownSample ? MonthRange.All : sample
            ),
            Universe = universe?.Name ?? (ownSample ? null : scope.Qualify(Universe.Default)),
            Country = keys["country"]?.Text,
            Excess = keys["excess"]?.Flag ?? false,
            Funded = keys["funded"]?.Flag ?? false,
            Log = logOfMembers || keys["log"]?.Flag == true,
            LogOfMembers = logOfMembers,
            Daily = keys["daily"]?.Flag ?? false,
            Horizon = keys["horizon"]?.Whole(1, 1200),
            Lags = keys["lags"] is { } lags
                ? lags.Is("holding")
                    ? -1
                    : lags.Whole(0, 1200, ", or \"holding\"")
                : null,
            Number = keys["number"]?.Whole(1, 1000),
            Level = keys["level"]?.Positive(0.999999),
            Prior = keys["prior"]?.Positive(100, above: 1) ?? 1.5,
            RankPrior = keys["rank_prior"]?.Positive(100, above: 1),
            Cost = keys["cost"]?.Number(0, 0.5),
            CostOn = keys["cost_on"]?.Choice<CostBasis>() ?? CostBasis.Turnover,
            Requires = [.. keys["requires"]?.Items.Select(Name).OfType<string>() ?? []],
            OwnTarget = keys["own_target"]?.Flag ?? false,
        };
    }

    private ValueList<string> Category(Node item)
    {
        var names = item.Items.Select(Name).ToList();
        if (names.Count == 0 || names.Contains(null))
        {
            throw item.Error("on holds an empty list or name. Give a strategy or a factor there, or remove it.");
        }

        return [.. names.OfType<string>()];
    }

    /// <summary>A strategy's full name, or else the word as written, which may name a factor.</summary>
    private string? Name(Node? key) =>
        key?.Spelling is not { Length: > 0 } word ? null
        : strategies.Contains(scope.Qualify(word)) ? scope.Qualify(word)
        : word;
}
