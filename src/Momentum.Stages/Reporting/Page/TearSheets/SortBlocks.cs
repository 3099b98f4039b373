using Momentum.Numerics.Regression;
using Momentum.Stages.Measures;
using Momentum.Stages.Reporting.Charts;
using Momentum.Stages.Reporting.Formats;
using Momentum.Stages.Reporting.Page.Blocks;

namespace Momentum.Stages.Reporting.Page.TearSheets;

/// <summary>The parts of a tear sheet that look inside a strategy that is built from assets.</summary>
internal sealed class SortBlocks(TrackRecord record, Portfolio portfolio, SheetBlocks blocks, Database database)
{
    /// <summary>Rank correlations sort every asset in every month, so a large panel gets only its latest months.</summary>
    private const int MostAssetMonths = 200_000;
    private const int FewestMonths = 60;

    /// <summary>Counting a month's holdings means weighing all its cohorts again, so a long history is sampled.</summary>
    private const int MostCounts = 48;

    private const int LargestShown = 10;

    private static readonly int[] Horizons = [1, 3, 6, 12];

    private StrategyResults Strategy => record.Strategy;

    private bool IsReversed => portfolio.Cohorts.Ranking.Signal.Origin.IsReversed;

    public Block? Groups()
    {
        var span = record.Net.Span;
        var rows = database.List(
            $"""
            select group_number, ret from portfolios.group_returns
            where task = {Strategy.Root.Task.Id} and month between {span.From.FirstDay} and {span.Through.LastDay} order by month
            """,
            row => (Group: row.Integer(0), Return: row.Double(1))
        );
        var means = rows.GroupBy(row => row.Group, row => 100 * row.Return).Select(group => ((double)group.Key, group.Average())).Order();
        string axis = IsReversed ? "Group, from high signals to low" : "Group, from low signals to high";
        var curve = new ChartCurve("", "Before costs", axis, "Mean monthly return, %", [.. means]);
        var notes = new List<string>();
        if (IsReversed)
        {
            notes.Add("The signal is negated for ranking, so group 1 holds its highest values.");
        }

        if (Strategy.Root != Strategy)
        {
            notes.Add($"These are the groups of {Strategy.Root.Name}, before scaling.");
        }

        return blocks.Figure("groups", "Returns by group", ExhibitKind.Bars, [curve], [.. notes]);
    }

    public Block? Decay()
    {
        var span = record.Net.Span;
        int most = Math.Max(FewestMonths, MostAssetMonths / Math.Max(1, portfolio.Market.TypicalCount));
        var formed = new MonthRange(span.From - 1, span.Through - 1).Months.TakeLast(most).ToList();
        var correlations = new RankCorrelations(portfolio.Cohorts.Ranking);
        double[] At(int ahead)
        {
            var months = formed.Where(month => month + ahead <= span.Through);
            return [.. months.Select(month => correlations.Between(month, month + ahead)).OfType<double>()];
        }

        var byHorizon = Horizons.Select(ahead => (Ahead: ahead, Values: At(ahead))).Where(each => each.Values.Length > 0).ToList();
        if (byHorizon is not [(1, var next), ..])
        {
            return null;
        }

        string t = Highlights.Number(NeweyWest.MeanT(next, NeweyWest.DefaultLags(next.Length)));
        string signal = IsReversed ? "the negated signal" : "the signal";
        string note =
            $"The information coefficient (IC) is the rank correlation of {signal} with a later month's returns. "
            + $"One month on, it averages {Cell.Print(next.Average(), 3)} (t = {t}). "
            + $"These are the signals of {formed[0]} to {formed[^1]}";
        note += most < span.Count ? "; the curve ic_decay in an exhibit uses every month." : ".";

        var points = byHorizon.Select(each => ((double)each.Ahead, each.Values.Average()));
        string axis = $"Months after formation ({Words.List(byHorizon.Select(each => $"{each.Ahead}"))})";
        var curve = new ChartCurve("", "Mean IC", axis, "Rank correlation", [.. points]);
        return blocks.Figure("decay", "The signal and its decay", ExhibitKind.Bars, [curve], note);
    }

    public Block? Turnover()
    {
        var years = record.Turnover.Points.GroupBy(point => point.Date.Year, point => 100 * point.Value);
        var points = years.Select(year => ((double)year.Key, year.Average()));
        var curve = new ChartCurve("", "Mean of the year's months", TimeAxis.Title, "Turnover a month, %", [.. points]);
        return blocks.Figure("turnover", "Turnover", ExhibitKind.Bars, [curve], "Replacing every holding of one leg counts as 100%.");
    }

    public Block? Holdings()
    {
        int step = ((record.Net.Count - 1) / MostCounts) + 1;
        var months = record.Net.Months.Where((_, index) => (record.Net.Count - 1 - index) % step == 0);
        var held = months.Select(month => (Date: month.LastDay, Position: portfolio.In(month))).ToList();
        ChartCurve Curve(string label, Func<Position, int> count)
        {
            var counts = held.Where(each => each.Position is not null).Select(each => (each.Date, (double?)count(each.Position!)));
            return SheetBlocks.OverTime(label, "Assets held", Series.Of(counts)) with { IncludesZero = true };
        }

        List<ChartCurve> curves = [Curve("Long", position => position.Long.Weights.Count(weight => weight > 0))];
        if (!portfolio.Recipe.IsLongOnly)
        {
            curves.Add(Curve("Short", position => position.Short.Assets.Length + position.Long.Weights.Count(weight => weight < 0)));
        }

        string[] notes = step > 1 ? [$"Counted every {step} months."] : [];
        return blocks.Figure("holdings", "Number of holdings", ExhibitKind.Lines, curves, notes);
    }

    /// <param name="all">The strategy's rows of the list of next month's portfolios, the largest weight first.</param>
    public Block? NextMonth(List<TextRow> all)
    {
        var month = portfolio.Market.Returns.Months.Through + 1;
        if (all.Count == 0 && !StaysInCash())
        {
            return null;
        }

        var shown = all.Count <= 2 * LargestShown ? all : Largest(all);
        var rows = shown.ConvertAll(row => new TextRow("", [row.Labels[^1]], [.. row.Cells.Select(cell => new Cell(100 * cell.Value))]));
        if (Strategy.IsAccount)
        {
            double Rest(double whole, int column) => whole - (100 * all.Sum(row => row.Cells[column].Value!.Value));
            rows.Add(new TextRow("", ["Cash"], [new(Rest(100, 0)), new(Rest(100, 1)), new(Rest(0, 2))]));
        }

        string[] notes = [$"The largest of {all.Count:N0} positions. {OutputPaths.Table("next-portfolio", "csv")} has them all."];
        var table = new TextTable("next", $"The portfolio for {month}", ["Asset"], ["Weight %", "Now %", "Trade %"], rows)
        {
            Notes = shown.Count < all.Count ? notes : [],
            Sql = $"select * from next_portfolio where strategy = {Sql.Literal(Strategy.Name)} order by weight desc;",
        };
        return blocks.Table(table);
    }

    private static List<TextRow> Largest(List<TextRow> all)
    {
        var shorts = all.Where(row => row.Cells[0].Value < 0).TakeLast(LargestShown).ToList();
        return [.. all.Where(row => row.Cells[0].Value > 0).Take((2 * LargestShown) - shorts.Count), .. shorts];
    }

    private bool StaysInCash() =>
        Strategy.IsAccount && database.List($"select 1 from portfolios.next_months where task = {Strategy.Task.Id}", _ => 1).Count > 0;
}
