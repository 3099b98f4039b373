using Momentum.Stages.Reporting.Formats;

namespace Momentum.Stages.Reporting;

/// <summary>The lists that every run makes: the screening funnel, data quality and next month's portfolio.</summary>
internal sealed class ListTables(ReportInputs inputs, Database database)
{
    private const string FunnelNote =
        "A return counts under the first rule that removes it; Assets is the number that the rule touched. "
        + "Universe rules apply at formation only, so a holding that later fails one still earns its return.";

    public TextTable Funnel()
    {
        var ofSources = database.List(
            $"select source, outcome, rows from ingest.row_counts where task in {inputs.Writers(Tables.RowCounts)} order by source, step",
            row => new TextRow($"Observations in {row.Text(0)}", [row.Text(1)], [Cell.OfCount(row.Bigint(2)), Cell.Blank, Cell.Blank])
        );
        var ofUniverses = database.List(
            $"""
            select universe, rule, rows_removed, assets, rows_left from screening.funnel
            where task in {inputs.Writers(Tables.Funnel)}
            order by universe <> 'default', universe, step
            """,
            FunnelStep
        );
        string[] columns = ["Rows", "Assets", "Rows left"];
        return new TextTable("funnel", "What each screen and rule removed", ["Step"], columns, [.. ofSources, .. ofUniverses])
        {
            Notes = [FunnelNote],
            Sql = "select * from ingest.row_counts;\nselect * from screening.funnel order by universe, step;",
            IsSynthetic = inputs.IsSynthetic,
        };
    }

    public TextTable DataQuality()
    {
        var rows = database.List(
            $"""
            select * exclude (task) from screening.data_quality
            where task in {inputs.Writers(Tables.DataQuality)}
            order by worst_ret desc nulls last, rows desc, asset, frequency, issue
            """,
            QualityIssue
        );
        string[] stub = ["Asset", "Frequency", "Issue"];
        return new TextTable("data-quality", "Suspect returns, gaps and stale prices", stub, ["Rows", "From", "To", "Worst %"], rows)
        {
            Notes = ["Listed whether or not the study's screens remove them."],
            Sql = "select * from screening.data_quality order by worst_ret desc nulls last;",
            IsSynthetic = inputs.IsSynthetic,
        };
    }

    public TextTable NextPortfolio(IEnumerable<StrategyResults> strategies)
    {
        var lookAhead = strategies.ToDictionary(strategy => strategy.Name, strategy => strategy.LookAhead);
        var rows = database.List(
            $"from next_portfolio where strategy in {Sql.AnyOf(lookAhead.Keys)} order by strategy, round(weight, 12) desc, asset",
            row => NextHolding(row, lookAhead[row.Text(0)])
        );
        string[] stub = ["strategy", "month", "asset"];
        return new TextTable("next-portfolio", "The portfolio to hold next month", stub, ["weight", "previous_weight", "trade"], rows)
        {
            Sql = "select * from next_portfolio order by strategy, weight desc;",
            IsSynthetic = inputs.IsSynthetic,
        };
    }

    private static TextRow FunnelStep(RowReader row)
    {
        string rule = row.Text(1);
        long left = row.Bigint(4);

        // The first step removes nothing, and shows what there was to start with.
        long rows = rule == "read" ? left : row.Bigint(2);
        Cell[] cells = [Cell.OfCount(rows), Cell.OfCount(row.Bigint(3)), Cell.OfCount(left)];
        return new TextRow($"Monthly returns of the universe {row.Text(0)}", [rule], cells);
    }

    private static TextRow QualityIssue(RowReader row)
    {
        var worst = row.IsNull(6) ? Cell.Blank : new Cell(100 * row.Double(6), 0);
        Cell[] cells = [Cell.OfCount(row.Bigint(3)), Cell.OfText($"{row.Date(4):O}"), Cell.OfText($"{row.Date(5):O}"), worst];
        return new TextRow("", [row.Text(0), row.Text(1), row.Text(2)], cells);
    }

    private static TextRow NextHolding(RowReader row, string? lookAhead)
    {
        Cell Weight(int column) => new(row.Double(column), 4) { LookAhead = lookAhead };

        return new TextRow("", [row.Text(0), $"{row.Date(1):O}", row.Text(2)], [Weight(3), Weight(4), Weight(5)]);
    }
}
