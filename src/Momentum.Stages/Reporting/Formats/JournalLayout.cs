namespace Momentum.Stages.Reporting.Formats;

/// <summary>
/// Puts t-statistics in brackets under their estimates. A column or row moves only if every figure in it is the
/// t-statistic of the very estimate that it would stand under; any other keeps its place and its label.
/// </summary>
internal sealed class JournalLayout(bool hasStars)
{
    private const string StarNote = "One, two and three stars mark a t-statistic beyond 1.645, 1.960 and 2.576: the 10%, 5% and 1% levels.";

    private static readonly double[] CriticalValues = [1.645, 1.960, 2.576];
    private static readonly (string Pair, string Name)[] Brackets = [("()", "round"), ("[]", "square")];

    /// <summary>The kinds of t-statistic that have moved. Each takes the brackets of its place in this list.</summary>
    private readonly List<string> tests = [];

    public TextTable Arrange(TextTable table)
    {
        var arranged = MoveRows(MoveColumns(table));
        var notes = tests.Select((test, index) => $"In {Brackets[index].Name} brackets are {test}.").ToList();
        if (hasStars && notes.Count > 0)
        {
            notes.Add(notes.Count > 1 ? $"{StarNote} They follow the first t-statistic under an estimate." : StarNote);
        }

        return notes.Count == 0 ? table : arranged with { Notes = [string.Join(' ', notes), .. table.Notes] };
    }

    private static bool IsBlank(Cell cell) => cell.Text is "";

    private static bool IsTestOf(Cell test, Cell estimate) =>
        test.Inference is { Test: not null } && estimate.Inference == test.Inference with { Test = null };

    private static List<Cell> Column(TextTable table, int column) => [.. table.Rows.Select(row => row.Cells[column])];

    private static TextRow RowUnder(TextRow row, IEnumerable<Cell> cells) =>
        new(row.Panel, [.. row.Labels.Select(_ => "")], [.. cells]) { IsUnderEstimates = true };

    /// <summary>Whether these are the t-statistics of those estimates, all of one kind that has or can be given brackets.</summary>
    private bool TryPair(IReadOnlyList<Cell> cells, IReadOnlyList<Cell> estimates)
    {
        var pairs = cells.Zip(estimates).Where(pair => !IsBlank(pair.First)).ToList();
        if (!pairs.TrueForAll(pair => IsTestOf(pair.First, pair.Second)))
        {
            return false;
        }

        if (pairs.Select(pair => pair.First.Inference!.Test!).Distinct().ToList() is not [string test])
        {
            return false;
        }

        if (!tests.Contains(test) && tests.Count < Brackets.Length)
        {
            tests.Add(test);
        }

        return tests.Contains(test);
    }

    private TextTable MoveColumns(TextTable table)
    {
        // Each stack is a column that stays, and then the columns that move under it.
        var stacks = new List<List<int>>();
        for (int column = 0; column < table.Columns.Count; column++)
        {
            var cells = Column(table, column);
            bool hasTests = cells.Exists(cell => cell.Inference?.Test is not null);
            if (hasTests && stacks.FindLast(stack => TryPair(cells, Column(table, stack[0]))) is { } home)
            {
                home.Add(column);
            }
            else
            {
                stacks.Add([column]);
            }
        }

        return table with
        {
            Columns = [.. stacks.Select(stack => table.Columns[stack[0]])],
            ColumnLevels = table.ColumnLevels is { } levels ? [.. stacks.Select(stack => levels[stack[0]])] : null,
            Rows = [.. table.Rows.SelectMany(row => Stacked(row, stacks))],
        };
    }

    private IEnumerable<TextRow> Stacked(TextRow row, List<List<int>> stacks)
    {
        Cell At(List<int> stack, int depth) => depth < stack.Count ? row.Cells[stack[depth]] : Cell.Blank;

        yield return row with { Cells = [.. stacks.Select(stack => Starred(At(stack, 0), At(stack, 1)))] };
        int deepest = stacks.Max(stack => stack.Count);
        for (int depth = 1; depth < deepest; depth++)
        {
            var under = RowUnder(row, stacks.Select(stack => Bracketed(At(stack, depth))));
            if (!under.Cells.All(IsBlank))
            {
                yield return under;
            }
        }
    }

    private TextTable MoveRows(TextTable table)
    {
        var rows = new List<TextRow>();
        foreach (var row in table.Rows)
        {
            int above = rows.FindLastIndex(each => !each.IsUnderEstimates);
            if (row.IsUnderEstimates || above < 0 || rows[above].Panel != row.Panel || !TryPair(row.Cells, rows[above].Cells))
            {
                rows.Add(row);
                continue;
            }

            if (above == rows.Count - 1)
            {
                rows[above] = rows[above] with { Cells = [.. rows[above].Cells.Zip(row.Cells, Starred)] };
            }

            rows.Add(RowUnder(row, row.Cells.Select(Bracketed)));
        }

        return table with { Rows = rows };
    }

    /// <summary>The estimate above it already bears the mark of any look-ahead.</summary>
    private Cell Bracketed(Cell cell) =>
        IsBlank(cell) ? Cell.Blank : cell with { Brackets = Brackets[tests.IndexOf(cell.Inference!.Test!)].Pair, LookAhead = null };

    private Cell Starred(Cell estimate, Cell test)
    {
        if (!hasStars || test.Value is not { } t)
        {
            return estimate;
        }

        return estimate with { Stars = CriticalValues.Count(critical => Math.Abs(t) > critical) };
    }
}
