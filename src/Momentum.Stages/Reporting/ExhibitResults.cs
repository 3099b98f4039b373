using Momentum.Stages.Evaluation;

namespace Momentum.Stages.Reporting;

internal sealed record Curve(
    string Panel,
    string Label,
    string XLabel,
    string YLabel,
    bool IsLog,
    string? LookAhead,
    IReadOnlyList<(double X, double Y)> Points
)
{
    /// <summary>Whether it is drawn as a line even among bars or points.</summary>
    public bool IsLine { get; init; }
}

/// <summary>An exhibit as evaluation left it.</summary>
internal sealed record ExhibitResult(ExhibitTask Task, bool IsSkipped, string[] Needs, IReadOnlyList<string> Notes)
{
    public Exhibit Exhibit => Task.Exhibit;
}

/// <summary>Reads the stored exhibits, and folds their cells back into rows and columns.</summary>
internal sealed class ExhibitResults(ReportSubject subject, Database database)
{
    public IReadOnlyList<ExhibitResult> All => field ??= Load();

    private ILookup<int, StoredCell> Cells =>
        field ??= database
            .List(
                $"select task, row_number, column_number, panel, row_label, column_label, value, decimals, text, published, look_ahead from evaluation.cells order by 1, 2, 3",
                row => new StoredCell(
                    row.Integer(0),
                    row.Integer(1),
                    (row.Integer(2), row.Text(5)),
                    row.Text(3),
                    row.Text(4),
                    new Cell(row.OptionalDouble(6), row.Integer(7), row.OptionalText(8))
                    {
                        Published = row.OptionalDouble(9),
                        LookAhead = row.OptionalText(10),
                    }
                )
            )
            .ToLookup(cell => cell.Task);

    /// <summary>Rows and columns with nothing to show are left out.</summary>
    public TextTable Table(ExhibitResult result)
    {
        var cells = Cells[result.Task.Id].Where(each => each.Cell.Text is not "").ToList();
        var columns = cells.Select(cell => cell.Column).Distinct().OrderBy(column => column.Number).ToList();
        var rows = cells
            .GroupBy(cell => cell.Row)
            .Select(row => new TextRow(
                row.First().Panel,
                row.First().Labels.Split('\t', Math.Max(1, result.Exhibit.Entries[0].Row.Count)),
                [.. columns.Select(column => row.FirstOrDefault(cell => cell.Column == column)?.Cell ?? Cell.Blank)]
            ))
            .ToList();
        string[] stub = [.. rows[0].Labels.Select((_, level) => result.Exhibit.Stub.ElementAtOrDefault(level) ?? "")];
        return new TextTable(result.Exhibit.Name, result.Exhibit.Title, stub, [.. columns.Select(column => column.Label)], rows)
        {
            Notes = result.Notes,
            IsSynthetic = subject.IsSynthetic,
            Sql =
                $"select panel, row_label, column_label, statistic, strategy, value, published, first_month, last_month\nfrom evaluation.cells\nwhere exhibit = {Sql.Literal(result.Exhibit.Name)}\norder by row_number, column_number;",
        };
    }

    /// <summary>How near each of a paper's tables comes to the published one; null if none has a figure to compare.</summary>
    public TextTable? Scorecard(string paper)
    {
        var tables = All.Select(result => result.Exhibit).Where(exhibit => exhibit.Paper == paper).Select(exhibit => exhibit.Name).ToList();
        var rows = database.List(
            $"from evaluation.scorecard where exhibit in {Sql.AnyOf(tables)} order by list_position({tables}::varchar[], exhibit)",
            row => new TextRow(
                "",
                [row.Text(0)[(paper.Length + 1)..]],
                [
                    new(row.Bigint(1), 0),
                    new(row.Double(2), 3),
                    new(100 * row.OptionalDouble(3), 0),
                    new(row.Double(4), 3),
                    new(null, Text: row.Text(5)),
                    new(null, Text: $"{row.Bigint(7)} of {row.Bigint(6)}"),
                ]
            )
        );
        if (rows.Count == 0)
        {
            return null;
        }

        string[] columns = ["Cells compared", "Typical gap", "Typical gap (%)", "Largest gap", "Where", "Signs that agree"];
        return new TextTable($"{paper}/scorecard", "Replication scorecard", ["Table"], columns, rows)
        {
            Notes =
            [
                "A gap is our figure less the published one, in the units of its cell. The typical gap is the median size, "
                    + "also given as a percentage of the published figure.",
            ],
            Sql = "select * from evaluation.scorecard order by exhibit;",
        };
    }

    public List<Curve> Curves(ExhibitResult result)
    {
        var points = database
            .List($"select position, x, y from evaluation.points where task = {result.Task.Id} order by all", row =>
                (Curve: row.Integer(0), Point: (row.Double(1), row.Double(2)))
            )
            .ToLookup(each => each.Curve, each => each.Point);
        return database.List(
            $"select position, panel, label, x_label, y_label, log_scale, look_ahead, kind = 'lines' from evaluation.curves where task = {result.Task.Id} order by position",
            row => new Curve(
                row.Text(1),
                row.Text(2),
                row.Text(3),
                row.Text(4),
                row.Boolean(5),
                row.OptionalText(6),
                [.. points[row.Integer(0)]]
            )
            {
                IsLine = row.Boolean(7),
            }
        );
    }

    private List<ExhibitResult> Load()
    {
        var stored = database
            .List($"select task, status, needs, caveats, undefined from evaluation.exhibits", row =>
                (
                    row.Integer(0),
                    (
                        Status: row.Text(1),
                        Needs: row.OptionalText(2)?.Split('\n') ?? [],
                        Caveats: row.OptionalText(3)?.Split('\n') ?? [],
                        Undefined: row.Integer(4)
                    )
                )
            )
            .ToDictionary();
        return
        [
            .. subject.Exhibits.Select(task =>
            {
                var (status, needs, caveats, undefined) = stored[task.Id];
                string? gaps =
                    undefined == 0
                        ? null
                        : $"{Words.Count(undefined, "result")} could not be computed (n/a): too few months, no variation, a singular regression or a failed fit.";
                return new ExhibitResult(
                    task,
                    status == "skipped",
                    needs,
                    [
                        .. (
                            (string?[])
                                [task.Exhibit.Note, .. caveats, .. needs.Select(need => $"Some parts are left out. They need {need}"), gaps]
                        ).OfType<string>(),
                    ]
                );
            }),
        ];
    }

    private sealed record StoredCell(int Task, int Row, (int Number, string Label) Column, string Panel, string Labels, Cell Cell);
}
