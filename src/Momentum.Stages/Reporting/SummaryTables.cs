namespace Momentum.Stages.Reporting;

/// <summary>The tables that every run makes: strategies ranked, the screening funnel and data quality.</summary>
internal sealed class SummaryTables(ReportSubject subject, Database database)
{
    private static readonly (string Heading, string Statistic, double Scale, int Decimals)[] Columns =
    [
        ("Months", "months", 1, 0),
        ("Mean %", "mean", 100, 2),
        ("t", "t", 1, 2),
        ("Vol %", "annual_volatility", 100, 1),
        ("Sharpe", "sharpe", 1, 2),
        ("Deflated Sharpe", "deflated_sharpe", 1, 2),
        ("Drawdown %", "max_drawdown", 100, 1),
        ("Turnover %", "turnover", 100, 1),
        ("Net mean %", "net_mean", 100, 2),
        ("Net Sharpe", "net_sharpe", 1, 2),
    ];

    private Dictionary<(string Strategy, string Period, string Statistic), double?> Statistics =>
        field ??= database
            .List(
                $"select strategy, period, statistic, value from evaluation.statistics where statistic in {Sql.AnyOf(Columns.Select(column => column.Statistic))}",
                row => ((row.Text(0), row.Text(1), row.Text(2)), row.OptionalDouble(3))
            )
            .ToDictionary();

    /// <summary>The first of a ranking, in its order. Those that look ahead tend to lead, so half the places go first to tradable ones.</summary>
    public static IEnumerable<StrategyResults> Best(IEnumerable<StrategyResults> ranked, int most) =>
        ranked.Intersect(ranked.Where(strategy => strategy.LookAhead is null).Take((most + 1) / 2).Union(ranked).Take(most));

    /// <summary>Every strategy in every period.</summary>
    public TextTable Summary()
    {
        var periods = subject
            .Strategies.SelectMany(strategy => strategy.Definition.Periods)
            .Select(period => period.Name)
            .Distinct()
            .Prepend("all")
            .ToList();
        return Ranking([
            .. periods.SelectMany(period => Ranked(period).Select(strategy => Row(periods.Count > 1 ? period : "", strategy, period))),
        ]);
    }

    /// <summary>The best of the user's own strategies and of each preset's, over all months.</summary>
    public TextTable Leaders()
    {
        var groups = Ranked("all").GroupBy(strategy => strategy.Definition.Paper).ToList();
        return Ranking([
            .. groups.SelectMany(group =>
            {
                int most = group.Key is null ? 30 : Math.Max(4, 12 / groups.Count);
                string panel =
                    group.Count() > most ? $"{group.Key ?? "This study"}, {most} of {group.Count()}"
                    : groups.Count > 1 ? group.Key ?? "This study"
                    : "";
                return Best(group, most).Select(strategy => Row(panel, strategy, "all"));
            }),
        ]);
    }

    /// <summary>The user's own strategies first, and within each family the highest net Sharpe ratio first.</summary>
    public IEnumerable<StrategyResults> Ranked(string period) =>
        subject
            .Strategies.Where(strategy => Statistics.GetValueOrDefault((strategy.Name, period, "months")) > 0)
            .GroupBy(strategy => strategy.Definition.Paper)
            .SelectMany(family =>
                family.OrderByDescending(strategy => Math.Round(Statistics[(strategy.Name, period, "net_sharpe")] ?? double.MinValue, 10))
            );

    public TextTable Funnel()
    {
        Sql files =
            $"select source, outcome, rows from ingest.row_counts where task in {subject.Writers(Tables.RowCounts)} order by source, step";
        Sql steps =
            $"select universe, rule, rows_removed, assets, rows_left from screening.funnel where task in {subject.Writers(Tables.Funnel)} order by universe <> 'default', universe, step";
        List<TextRow> rows =
        [
            .. database.List(files, row => new TextRow(
                $"Observations in {row.Text(0)}",
                [row.Text(1)],
                [new(row.Bigint(2), 0), Cell.Blank, Cell.Blank]
            )),
            .. database.List(steps, row => new TextRow(
                $"Monthly returns of the universe {row.Text(0)}",
                [row.Text(1)],
                [new(row.Bigint(row.Text(1) == "read" ? 4 : 2), 0), new(row.Bigint(3), 0), new(row.Bigint(4), 0)]
            )),
        ];
        return new TextTable("funnel", "What each screen and rule removed", ["Step"], ["Rows", "Assets", "Rows left"], rows)
        {
            Notes =
            [
                "A return counts under the first rule that removes it; Assets is the number that the rule touched. Universe rules apply at formation only, so a holding that later fails one still earns its return.",
            ],
            Sql = "select * from ingest.row_counts;\nselect * from screening.funnel order by universe, step;",
            IsSynthetic = subject.IsSynthetic,
        };
    }

    public TextTable DataQuality() =>
        new(
            "data-quality",
            "Suspect returns, gaps and stale prices",
            ["Asset", "Frequency", "Issue"],
            ["Rows", "From", "To", "Worst %"],
            database.List(
                $"select * exclude (task) from screening.data_quality where task in {subject.Writers(Tables.DataQuality)} order by worst_ret desc nulls last, rows desc, asset, frequency, issue",
                row => new TextRow(
                    "",
                    [row.Text(0), row.Text(1), row.Text(2)],
                    [
                        new(row.Bigint(3), 0),
                        new(null, Text: $"{row.Date(4):O}"),
                        new(null, Text: $"{row.Date(5):O}"),
                        row.IsNull(6) ? Cell.Blank : new(100 * row.Double(6), 0),
                    ]
                )
            )
        )
        {
            Notes = ["Listed whether or not the study's screens remove them."],
            Sql = "select * from screening.data_quality order by worst_ret desc nulls last;",
            IsSynthetic = subject.IsSynthetic,
        };

    public TextTable NextPortfolio()
    {
        var lookAhead = subject.Strategies.ToDictionary(strategy => strategy.Name, strategy => strategy.LookAhead);
        return new(
            "next-portfolio",
            "The portfolio to hold next month",
            ["strategy", "month", "asset"],
            ["weight", "previous_weight", "trade"],
            database.List(
                $"from next_portfolio where strategy in {Sql.AnyOf(lookAhead.Keys)} order by strategy, round(weight, 12) desc, asset",
                row => new TextRow(
                    "",
                    [row.Text(0), $"{row.Date(1):O}", row.Text(2)],
                    [.. Enumerable.Range(3, 3).Select(column => new Cell(row.Double(column), 4) { LookAhead = lookAhead[row.Text(0)] })]
                )
            )
        )
        {
            Sql = "select * from next_portfolio order by strategy, weight desc;",
            IsSynthetic = subject.IsSynthetic,
        };
    }

    private TextRow Row(string panel, StrategyResults strategy, string period) =>
        new(
            panel,
            [strategy.Name],
            [
                .. Columns.Select(column =>
                    Statistics.TryGetValue((strategy.Name, period, column.Statistic), out double? value)
                        ? new Cell(value * column.Scale, column.Decimals) { LookAhead = strategy.LookAhead }
                        : Cell.Blank
                ),
            ]
        );

    private TextTable Ranking(List<TextRow> rows) =>
        new("summary", "Strategies, by net Sharpe ratio", ["Strategy"], [.. Columns.Select(column => column.Heading)], rows)
        {
            Notes =
            [
                "Means and turnover are monthly; volatility and Sharpe ratios are annual; t is Newey-West. Only the net figures are after each strategy's cost. "
                    + "The deflated Sharpe ratio is the probability that the true ratio is above zero, given how many tradable variants were tried (Bailey and López de Prado, 2014); a strategy that looks ahead has none.",
            ],
            Sql = "select * from statistics order by period, strategy, statistic;",
            IsSynthetic = subject.IsSynthetic,
        };
}
