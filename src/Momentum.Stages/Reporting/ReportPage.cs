using System.Collections.Concurrent;
using Momentum.Numerics.Performance;
using Fields = System.Collections.Generic.Dictionary<string, object?>;

namespace Momentum.Stages.Reporting;

/// <summary>Gathers what <c>report.liquid</c> shows.</summary>
internal sealed class ReportPage(ReportSubject subject, Database database, ParallelOptions parallel)
{
    private const int LinesInOverview = 6,
        LongestList = 25;

    private readonly SummaryTables summaries = new(subject, database);
    private readonly ExhibitResults exhibits = new(subject, database);
    private readonly ConcurrentDictionary<string, string> pictures = [];

    /// <summary>Each panel drawn, by the path it is also saved under.</summary>
    public IEnumerable<KeyValuePair<string, string>> Pictures => pictures.OrderBy(picture => picture.Key, StringComparer.Ordinal);

    public Fields Values()
    {
        var blocks = new Fields[exhibits.All.Count];
        Parallel.For(0, blocks.Length, parallel, index => blocks[index] = Block(exhibits.All[index]));
        List<Fields> Blocks(string? paper)
        {
            var own = blocks.Where((_, index) => exhibits.All[index].Exhibit.Paper == paper).ToList();
            if (paper is not null && exhibits.Scorecard(paper) is { } scorecard)
            {
                own.Insert(0, Table(scorecard));
            }

            return own;
        }

        var (leaders, all) = (summaries.Leaders(), summaries.Summary());
        return new()
        {
            ["study"] = Path.GetFileName(subject.Study.File),
            ["css"] = EmbeddedFiles.Text(typeof(ReportPage), "report.css"),
            ["version"] = Product.Version,
            ["synthetic"] = subject.IsSynthetic ? ReportSubject.SyntheticNotice : null,
            ["warnings"] = new StudyWarnings(subject, database).All().ConvertAll(warning => $"{warning}"),
            ["sections"] =
                (List<Fields>)
                    [
                        Section(
                            "answer",
                            "Strategies",
                            Headline(),
                            [
                                Table(leaders),
                                .. all.Rows.Count > leaders.Rows.Count
                                    ? [Table(all with { Title = "Every strategy and period" }, "summary-all", isFolded: true)]
                                    : Array.Empty<Fields>(),
                            ]
                        ),
                        .. Overview() is { } overview
                            ? [Section("growth", "Growth and drawdown", null, [overview])]
                            : Array.Empty<Fields>(),
                        .. Blocks(null) is { Count: > 0 } own
                            ? [Section("exhibits", "This study's exhibits", null, own)]
                            : Array.Empty<Fields>(),
                        .. subject.Study.Papers.Select(paper =>
                            Section(paper.Name, paper.Citation.TrimEnd('.'), $"{paper.Title}. {paper.Note}", Blocks(paper.Name))
                        ),
                        .. summaries.NextPortfolio() is { Rows.Count: > 0 } next
                            ? [Section("next", "Next month", null, [Table(Shortened(next), isFolded: true)])]
                            : Array.Empty<Fields>(),
                        Section(
                            "data",
                            "Data and screening",
                            null,
                            [
                                Table(summaries.Funnel(), isFolded: subject.Study.Papers.Count > 1),
                                .. summaries.DataQuality() is { Rows.Count: > 0 } quality
                                    ? [Table(Shortened(quality))]
                                    : Array.Empty<Fields>(),
                            ]
                        ),
                    ],
            ["methods"] = subject
                .Strategies.Select(strategy => new Fields
                {
                    ["name"] = strategy.Name,
                    ["words"] = Method(strategy),
                    ["ahead"] = strategy.LookAhead,
                })
                .ToList(),
            ["lineage"] = Lineage.Svg(subject.Tasks),
            ["inputs"] = subject.Files.Select(file => new Fields { ["name"] = file.Name, ["hash"] = file.Hash }).ToList(),
            ["resolved"] = subject.Study.Describe(),
        };
    }

    private static Fields Section(string id, string title, string? lead, List<Fields> blocks) =>
        new()
        {
            ["id"] = id,
            ["title"] = title,
            ["lead"] = lead,
            ["blocks"] = blocks,
        };

    private static string Method(StrategyResults strategy) =>
        strategy.Description + (strategy.Definition.Cost > 0 ? $"; cost {strategy.Definition.Cost:0.###%} one way" : "");

    private static string Id(string name) => name.Replace('/', '-');

    private static TextTable Shortened(TextTable table) =>
        table.Rows.Count <= LongestList
            ? table
            : table with
            {
                Rows = [.. table.Rows.Take(LongestList)],
                Notes = [.. table.Notes, $"The first {LongestList} of {table.Rows.Count:N0} rows; the CSV has them all."],
            };

    private static Fields Table(TextTable table, string? id = null, bool isFolded = false) =>
        new()
        {
            ["id"] = $"t-{id ?? Id(table.Name)}",
            ["title"] = table.Caption,
            ["folded"] = isFolded,
            ["stub"] = table.Stub,
            ["columns"] = table.Columns,
            ["width"] = table.Stub.Count + table.Columns.Count,
            ["panels"] = table
                .Rows.GroupBy(row => row.Panel)
                .Select(panel => new Fields { ["label"] = panel.Key, ["rows"] = panel.Select(Row).ToList() })
                .ToList(),
            ["notes"] = table.Rows.Any(row => row.Cells.Any(cell => cell.Published is not null))
                ? table.Footnotes.Prepend("Under a figure of ours stands the published one, and in brackets ours less theirs.").ToList()
                : table.Footnotes.ToList(),
            ["csv"] = TableFilesTask.PathOf(table, "csv"),
            ["sql"] = table.Sql,
        };

    private static Fields Row(TextRow row) =>
        new()
        {
            ["labels"] = TextTable.Labels(row).ToList(),
            ["cells"] = TextTable
                .Shown(row)
                .Zip(row.Cells, (shown, cell) => new[] { shown, cell.Published is { } figure ? Beside(cell, figure) : "" })
                .ToList(),
        };

    private static string Beside(Cell cell, double published) =>
        Cell.Print(published, cell.Decimals)
        + (
            cell.Value - published is { } gap && double.IsFinite(gap)
                ? $" ({(Math.Round(gap, cell.Decimals) > 0 ? "+" : "")}{Cell.Print(gap, cell.Decimals)})"
                : ""
        );

    private string Headline()
    {
        var ranked = summaries.Ranked("all").ToList();
        var tradable = ranked
            .Where(strategy => strategy.Definition.Paper == ranked[0].Definition.Paper)
            .FirstOrDefault(strategy => strategy.LookAhead is null);
        var returns = tradable?.Column("net_ret").Within(tradable.Definition.Sample);
        int ahead = ranked.Count(strategy => strategy.LookAhead is not null);
        return ranked.Count == 0
            ? "The study has no strategy with a return."
            : string.Join(
                ' ',
                (
                    (string?[])
                        [
                            returns is null
                                ? null
                                : $"{tradable!.Name} has the best net Sharpe ratio among {tradable.Definition.Paper ?? "this study"}'s tradable strategies. It earned {returns.Values.Average():0.00%} a month after costs from {returns.Span.From} to {returns.Span.Through}.",
                            ahead == 0
                                ? "No strategy is known to look ahead."
                                : $"{ahead} of {Words.Count(ranked.Count, "result")} look ahead, and are marked {TextTable.LookAheadMark}.",
                        ]
                ).OfType<string>()
            );
    }

    /// <summary>The user's leading strategies, or else the leader of each preset.</summary>
    private Fields? Overview()
    {
        var families = summaries.Ranked("all").GroupBy(strategy => strategy.Definition.Paper).ToList();
        var shown = families
            .SelectMany(family => SummaryTables.Best(family, family.Key is null || families.Count == 1 ? LinesInOverview : 1))
            .Take(LinesInOverview)
            .ToList();
        IEnumerable<Curve> Curves(string panel, string axis, double start, double scale, Func<double[], double[]> path) =>
            shown.Select(strategy =>
            {
                var returns = strategy.Column("net_ret").Within(strategy.Definition.Sample);
                var points = Evaluation.Measures.Curves.OverTime(returns with { Values = path(returns.Values) }, axis, start).Points;
                return new Curve(
                    panel,
                    strategy.Name,
                    Evaluation.Measures.Curves.TimeAxis,
                    axis,
                    start > 0,
                    strategy.LookAhead,
                    [.. points.Select(point => (point.X, scale * point.Y))]
                );
            });
        return shown.Count == 0
            ? null
            : Figure(
                OutputPaths.Overview(subject.Study),
                "The leading strategies, after costs",
                ExhibitKind.Lines,
                [
                    .. Curves("Cumulative return", "Value of 1 invested", 1, 1, returns => Wealth.Growth(returns)),
                    .. Curves("Drawdown", "Loss from the peak, %", 0, 100, returns => Wealth.Drawdowns(returns)),
                ],
                [],
                "select strategy, month, product(1 + net_ret) over (partition by strategy order by month) as growth\nfrom strategy_returns\norder by all;"
            );
    }

    private Fields Block(ExhibitResult result) =>
        result switch
        {
            { IsSkipped: true } => new()
            {
                ["id"] = $"t-{Id(result.Exhibit.Name)}",
                ["title"] = result.Exhibit.Title,
                ["needs"] = result.Needs,
            },
            { Exhibit.Kind: ExhibitKind.Table } => Table(exhibits.Table(result)),
            _ => Figure(
                result.Exhibit.Name,
                result.Exhibit.Title,
                result.Exhibit.Kind,
                exhibits.Curves(result),
                result.Notes,
                $"select panel, label, x, y\nfrom evaluation.curves join evaluation.points using (task, position)\nwhere exhibit = {Sql.Literal(result.Exhibit.Name)}\norder by position, x;"
            ),
        };

    private Fields Figure(string name, string title, ExhibitKind kind, List<Curve> curves, IReadOnlyList<string> notes, string sql)
    {
        var panels = curves.Where(curve => curve.Points.Count > 0).GroupBy(curve => curve.Panel).ToList();
        string? reasons = LookAheadReasons.Join(curves.Select(curve => curve.LookAhead));
        return new()
        {
            ["id"] = $"t-{Id(name)}",
            ["title"] = subject.IsSynthetic ? $"{title} (synthetic data)" : title,
            ["pictures"] = panels
                .Select(
                    (panel, index) =>
                        pictures[OutputPaths.Figure(name, index, panels.Count)] = Chart.Draw(panel.Key, kind, [.. panel], subject.IsSynthetic, $"{Id(name)}-{index}")
                )
                .ToList(),
            ["notes"] = reasons is null
                ? notes
                : [$"{TextTable.LookAheadMark} Looks ahead, and could not have been traded: {reasons}.", .. notes],
            ["sql"] = sql,
        };
    }
}
