namespace Momentum.Stages.Strategies;

/// <summary>Says in words what a strategy does, for the report and for <c>explain</c>.</summary>
internal static class Wording
{
    public static string Describe(IEnumerable<Recipe> recipes) =>
        string.Join(
            "; ",
            recipes.Select(recipe =>
                recipe switch
                {
                    SortRecipe sort => Describe(sort),
                    SeriesRecipe { Short: null } series => $"the series {series.Long}",
                    SeriesRecipe legs => $"long {legs.Long}, short {legs.Short}",
                    _ => Describe(((OverlayRecipe)recipe).Overlay),
                }
            )
        );

    private static string Describe(SortRecipe recipe)
    {
        var (universe, signal, sort, holding) = recipe;
        string measure = signal.Kind switch
        {
            SignalKind.Return => "return",
            SignalKind.Residual => "residual return",
            SignalKind.Sharpe => "Sharpe ratio",
            SignalKind.Starr => $"STARR at tail {signal.Tail}",
            SignalKind.Rachev => $"Rachev ratio at tails {signal.GainTail} and {signal.Tail}",
            _ => $"CVaR at tail {signal.Tail}",
        };
        return string.Join(
            ", ",
            (
                (string?[])
                    [
                        $"{(signal.Model == TailModel.Cts ? "CTS " : "")}{measure} over {Words.Count(signal.Formation, "month")}",
                        signal.RewardsWindowMean ? "with the window's mean as its reward" : null,
                        $"skip {signal.Skip}",
                        $"{sort}",
                        $"{holding.Weights.Word()} weights",
                        $"held {Words.Count(holding.Months, "month")}",
                        holding.Overlap || holding.Months == 1 ? null : "no overlap",
                        holding.Drift ? "with drift" : null,
                        universe == Universe.Default ? null : $"universe {universe}",
                    ]
            ).OfType<string>()
        );
    }

    private static string Describe(Overlay overlay) =>
        overlay switch
        {
            ConstantVolatility scale =>
                $"scaled to {(scale.Target is { } target ? $"{target:0.#%} a year" : "the base's volatility")} on {scale.Days} days",
            DynamicScaling scale =>
                $"scaled by forecast mean over variance, {(scale.InSample ? "in sample" : "expanding")}, {(scale.RiskAversion is { } aversion ? $"risk aversion {aversion}" : "at the base's volatility")}"
                    + (scale.History is { } history ? $", learning first from {history}" : "")
                    + (scale.UnknownStressIsZero ? ", with unknown stress taken as zero" : ""),
            PartialMomentSwitch rule =>
                $"switched by partial-moment rule {rule.Rule}, bounds {(rule.InSample ? "from the sample" : rule.Training is { } last ? $"trained to {last}" : "expanding")}",
            PartialMomentScale scale =>
                $"legs scaled by {scale.Moments.Word()} partial moments{(scale.Training is { } last ? $" trained to {last}" : "")}, "
                    + (scale.Leverage is { } leverage ? $"leverage {leverage}" : $"target {scale.Target:0.#%}")
                    + (scale.DivideBy == 1 ? "" : $", divided by {scale.DivideBy}"),
            SignalRatioFilter filter =>
                $"filtered by signal ratio ({filter.Window}, {filter.Criterion.Word()}, at least {filter.MinAssets} assets)",
            SentimentScaling scale => $"scaled by sentiment, strength {scale.Strength}",
            _ => $"{overlay}",
        };
}
