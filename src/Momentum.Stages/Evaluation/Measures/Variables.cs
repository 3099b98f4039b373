namespace Momentum.Stages.Evaluation.Measures;

/// <summary>Something with a value in each month, or a pool of values, that statistics can be computed on.</summary>
internal sealed record Variable(Need Needs, Func<Inquiry, Operand?, MonthRange, Series> Read)
{
    /// <summary>Which of the keys <c>log</c>, <c>daily</c> and <c>cost</c> it can use.</summary>
    public string[] Takes { get; init; } = [];

    /// <summary>Whether it is a return month by month, and so can be set against a factor's.</summary>
    public bool IsReturn => !IsPool && Takes.Contains("log");

    /// <summary>Whether its values are those of many assets, without dates.</summary>
    public bool IsPool { get; init; }
}

internal static class Variables
{
    private const Need OfHoldings = Need.Strategy | Need.Holdings,
        OfFilter = Need.Strategy | Need.Members | Need.Filter;

    public static IReadOnlyDictionary<string, Variable> All { get; } =
        new Dictionary<string, Variable>
        {
            ["ret"] = Dated(
                Need.Strategy,
                (ask, of) => Charged(Spread(ask.Question, of), of, ask.Question),
                "log",
                "members",
                "daily",
                "cost"
            ),
            ["net_ret"] = Dated(
                Need.Strategy,
                (ask, of) =>
                    Logged(
                        ask.Question,
                        ask.Question.Cost is null
                            ? of.Strategy?.Column("net_ret") ?? of.Returns
                            : Charged(of.Returns, of, ask.Question)
                    ),
                "log",
                "cost"
            ),
            ["long_ret"] = Dated(Need.Strategy | Need.Legs, (ask, of) => Leg(ask.Question, of, "long_ret"), "log", "members", "daily"),
            ["short_ret"] = Dated(Need.Strategy | Need.Legs, (ask, of) => Leg(ask.Question, of, "short_ret"), "log", "members", "daily"),
            ["group_ret"] = Dated(
                OfHoldings | Need.Number,
                (ask, of) => Logged(ask.Question, of.Strategy!.Group(ask.Question.Number!.Value)),
                "log"
            ),

            // Rachev et al. (2007), equation 7: a round trip for each name replaced, whatever its weight.
            ["replacement_net_ret"] = Dated(
                OfHoldings,
                (ask, of) => Charged(Spread(ask.Question, of), 2 * (ask.Question.Cost ?? of.Strategy!.Definition.Cost), of.Strategy!.Column("replaced")),
                "log",
                "cost"
            ),
            ["turnover"] = Dated(OfHoldings, (_, of) => of.Strategy!.Column("turnover")),

            // Suh (2017), Table 5, leaves out the month in which the portfolio is opened.
            ["trade_volume"] = Dated(OfHoldings | Need.Members, (_, of) =>
                of.Strategy!.TradeVolume.Select((date, volume) => of.Returns[YearMonth.Of(date) - 1] is null ? null : volume)
            ),
            ["weight"] = Dated(Need.Strategy | Need.Scaled, (_, of) => of.Strategy!.Weights("winners")),
            ["short_weight"] = Dated(Need.Strategy | Need.Scaled, (_, of) => of.Strategy!.Weights("losers")),
            ["threshold"] = Filter("threshold"),
            ["kept_assets"] = Filter("assets"),
            ["ranked_assets"] = Filter("ranked"),
            ["kept_share"] = Filter("assets / ranked"),
            ["upper_moment"] = Moment((upper, _) => upper),
            ["lower_moment"] = Moment((_, lower) => lower),
            ["realised_variance"] = Moment((upper, lower) => upper + lower),
            ["realised_volatility"] = Moment((upper, lower) => Math.Sqrt(12 * (upper + lower))),
            ["signal_ratio"] = new(OfFilter, (_, of, months) => Pool([.. MeanSignalRatios(of!.Strategy!, months)])) { IsPool = true },
            ["asset_ret"] = new(Need.Strategy | Need.Members, (ask, of, months) =>
                Logged(ask.Question, Pool([.. NextReturns(of!.Strategy!, ask.ReturnsOf(of).Months)]))
            )
            {
                IsPool = true,
                Takes = ["log"],
            },
        };

    private static Variable Dated(Need needs, Func<Inquiry, Operand, Series> read, params string[] takes) =>
        new(needs, (ask, of, months) => read(ask, of!).Within(months)) { Takes = takes };

    private static Variable Moment(Func<double, double, double> value) =>
        new(Need.Moments, (ask, _, months) =>
            ask.Moments!.Upper.Monthly.Within(months).Select((date, upper) => value(upper, ask.Moments.Lower.Monthly[date]!.Value))
        );

    private static Variable Filter(string expression) =>
        Dated(OfFilter, (_, of) =>
            Series.Load(
                of.Strategy!.Portfolio!.Market.Cache.Database,
                $"select month, ({Sql.Raw(expression)})::double from overlays.thresholds where task = {of.Strategy.Filter!.Filter.Id}"
            )
        );

    private static Series Logged(Question question, Series series) => question.Log ? series.Select((_, ret) => Math.Log(1 + ret)) : series;

    private static Series Leg(Question question, Operand of, string column)
    {
        if (question.LogOfMembers)
        {
            return of.Strategy!.MembersLogReturns(isLong: column == "long_ret");
        }

        return Logged(question, question.Daily ? of.Strategy!.Daily(column) : of.Strategy!.Column(column));
    }

    /// <summary>A spread in logs is the long leg's log return less the short leg's, as the papers that use logs have it.</summary>
    private static Series Spread(Question question, Operand of)
    {
        if (of.Strategy is not { } strategy)
        {
            return Logged(question, question.Daily ? of.Factor!.Daily : of.Factor!.Monthly);
        }

        var sold = question.Log && strategy.HasLegs ? Leg(question, of, "short_ret") : null;
        return sold is null ? Leg(question, of, "ret") : Leg(question, of, "long_ret").Select((date, bought) => bought - sold[date]);
    }

    private static Series Charged(Series returns, Operand of, Question question)
    {
        if (question.Cost is not { } cost)
        {
            return returns;
        }

        return question.CostOn == CostBasis.TradeVolume
            ? Charged(returns, cost, of.Strategy!.TradeVolume)
            : Charged(returns, 2 * cost, of.Strategy!.Column("turnover"));
    }

    private static Series Charged(Series returns, double rate, Series traded) => returns.Select((date, ret) => ret - (rate * traded[date]));

    private static Series Pool(double[] values) => new(new DateOnly[values.Length], values);

    /// <summary>Each asset's average signal ratio: Suh (2017), Table 4.</summary>
    private static List<double> MeanSignalRatios(StrategyResults strategy, MonthRange months) =>
        strategy.Portfolio!.Market.Cache.Database.List(
            $"""
            select sum(round(net_hits / predictions, 12)::decimal(18, 12))::double / count(*) as mean from overlays.signal_ratios
            where task = {strategy.Filter!.Search.Id} and month between {months.From.FirstDay} and {months.Through.LastDay}
            group by asset_id order by mean
            """,
            row => row.Double(0)
        );

    /// <summary>The returns of the assets that were ranked the month before: Suh (2017), Table A3.</summary>
    private static IEnumerable<double> NextReturns(StrategyResults strategy, IEnumerable<YearMonth> months) =>
        months.SelectMany(month =>
                strategy
                    .Portfolio!.Cohorts.Ranking.At(month - 1)
                    .Assets.Select(asset => strategy.Portfolio.Market.Returns[asset, month])
                    .Where(double.IsFinite)
            );
}
