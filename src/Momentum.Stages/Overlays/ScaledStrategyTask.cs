namespace Momentum.Stages.Overlays;

/// <summary>Applies an overlay's weights to the legs of the strategy at the bottom, so that overlays stack by multiplying.</summary>
internal sealed class ScaledStrategyTask(StrategyResults strategy, StrategyResults beneath, Scaling scaling, RiskFree riskFree)
    : StrategyTask(StageName.Overlays, strategy)
{
    private Basis Basis => new(beneath, Sample);

    public override IEnumerable<Input> Reads =>
        [.. beneath.Inputs, .. scaling.Inputs, .. riskFree.Inputs, .. Strategy.Portfolio?.Cohorts.Inputs ?? []];

    /// <summary>A weight that looks ahead can change any earlier month.</summary>
    public override bool IsIncremental => Strategy.LookAhead is null;

    protected override string Details => $"{scaling.Sources} {riskFree}";

    public override void Require(MonthRange months)
    {
        base.Require(months);
        var known = MonthRange.All with { Through = YearMonth.Max(months.Through, Sample.Through) };
        beneath.Task.Require(known);
        scaling.Require(known);
    }

    protected override void Earn(TaskContext context, Action<YearMonth, Earned> write)
    {
        var decisions = scaling
            .Decide(Basis)
            .Where(decision => beneath.ExposureIn(decision.Month) is not null)
            .Select(decision => decision with { Exposure = decision.Exposure * beneath.ExposureIn(decision.Month)!.Value })
            .Where(decision => double.IsFinite(decision.Exposure.Winners + decision.Exposure.Losers))
            .ToDictionary(decision => decision.Month);
        var months = Stale(context, Basis.Monthly.Span);
        foreach (
            var (month, exposure, mean, variance, condition) in decisions.Values.Where(decision =>
                decision.Month >= Stale(context, MonthRange.All).From
            )
        )
        {
            context
                .Writer(Tables.OverlayWeights)
                .Row(month.LastDay)
                .Add(exposure.Winners)
                .Add(exposure.Losers)
                .Add(mean)
                .Add(variance)
                .Add(condition);
        }

        Position? PositionIn(YearMonth month) => decisions.ContainsKey(month) ? Strategy.Portfolio?.In(month) : null;
        var before = months.Count > 0 ? PositionIn(months.From - 1) : null;
        ForEach(context, months, PositionIn, (month, held) =>
        {
            if (decisions.TryGetValue(month, out var decision) && Apply(decision.Exposure, month) is { } earned)
            {
                var earlier = decisions.GetValueOrDefault(month - 1)?.Exposure ?? default;
                write(
                    month,
                    earned with
                    {
                        Turnover = held?.TurnoverSince(before, earlier, decision.Exposure, Strategy.Portfolio!.Market.Assets.Count),
                        Omitted = held?.Omitted,
                    }
                );
            }

            before = held;
        });
    }

    protected override string WhyEmpty() =>
        Basis.Monthly.Count == 0
            ? $"its base {beneath.Name} has none either."
            : $"{scaling.Needs(Basis)} Its base covers {Basis.Monthly.Span}. Give a longer sample, or ask the overlay for less.";

    private Earned? Apply(Exposure exposure, YearMonth month)
    {
        var root = Strategy.Root;
        if (!root.HasLegs)
        {
            return exposure.Winners * root.Returns[month] is { } ret ? new Earned(null, null, ret, null) : null;
        }

        if (
            root.Column("long_ret")[month] is not { } winners
            || (exposure.Winners == exposure.Losers ? 0 : riskFree.In(month)) is not { } cash
        )
        {
            return null;
        }

        var (bought, sold) = exposure.Sides(winners, root.Column("short_ret")[month]!.Value, cash);
        return new Earned(bought, sold, bought - sold, null);
    }
}
