namespace Momentum.Stages.Evaluation.Measures;

/// <summary>What each group of a sort held, averaged over its cohorts: Suh (2017), Figures 4 to 6.</summary>
internal static class GroupStatistics
{
    private const Need OfGroup = Need.Strategy | Need.Members | Need.Number;

    public static Dictionary<string, Measure> All { get; } =
        new()
        {
            ["group_mean"] = new(OfGroup, ask =>
                Numerics.Descriptive.Moments.Mean(ask.Cut(ask.Strategy.Group(ask.Question.Number!.Value), ask.Subject).Values)
            ),

            // The ratios are those of the filter named by versus, or of the strategy's own.
            ["group_signal_ratio"] = new(OfGroup | Need.Filter, ask => Average(ask, "signal ratios", SignalRatios(ask))),

            // Equation 9: the share of a group that its realised return puts in the same group.
            ["accuracy_1"] = new(OfGroup | Need.Outcomes, ask =>
                Average(ask, "accuracy 1", Accuracy(ask, (group, realised, _) => group == realised ? 1 : 0))
            ),

            // Equation 10: one less the distance to the realised group, over the distance that chance gives.
            ["accuracy_2"] = new(OfGroup | Need.Outcomes, ask =>
                Average(
                    ask,
                    "accuracy 2",
                    Accuracy(ask, (group, realised, groups) =>
                        1
                        - (
                            Math.Abs(group - realised)
                            / (((group * (group + 1.0)) + ((groups - group) * (groups - group - 1))) / (2 * groups))
                        )
                    )
                )
            ),
        };

    /// <param name="ask">The question.</param>
    /// <param name="what">Names the result, which all groups share.</param>
    /// <param name="scorer">Given a formation month, scores a member from its group and asset; NaN leaves it out.</param>
    private static double? Average(Inquiry ask, string what, Func<YearMonth, Func<int, int, double>> scorer) =>
        ask.Once(what, () =>
            {
                var cohorts = ask.Strategy.Portfolio!.Cohorts;
                var means = Enumerable.Range(0, cohorts.Sort.Groups).Select(_ => new List<double>()).ToArray();
                foreach (
                    var formed in ask.ReturnsOf(ask.Subject!)
                        .Months.Select(month => month - 1)
                        .Where(formed => cohorts[formed].Exists)
                )
                {
                    var score = scorer(formed);
                    foreach (var (group, held) in cohorts[formed].Groups.Index())
                    {
                        double[] scores =
                        [
                            .. held.Buckets.SelectMany(bucket => bucket.Assets).Select(asset => score(group, asset)).Where(double.IsFinite),
                        ];
                        means[group].AddRange(scores.Length > 0 ? [scores.Average()] : []);
                    }
                }

                return means.Select(group => group.Count > 0 ? group.Average() : (double?)null).ToArray();
            })
            .ElementAtOrDefault(ask.Question.Number!.Value - 1);

    private static Func<YearMonth, Func<int, int, double>> SignalRatios(Inquiry ask)
    {
        var search = (ask.Versus?.Strategy ?? ask.Strategy).Filter!.Search;
        var ratios = CrossSection.Stored(ask.Strategy.Portfolio!.Market, months =>
            $"select month, asset_id, net_hits / predictions from overlays.signal_ratios where task = {search.Id} and {months}"
        );
        return formed =>
        {
            var section = ratios[formed];
            return (_, asset) => section.Find(asset);
        };
    }

    private static Func<YearMonth, Func<int, int, double>> Accuracy(Inquiry ask, Func<int, int, int, double> score) =>
        formed =>
        {
            var portfolio = ask.Strategy.Portfolio!;
            var (sort, months) = (portfolio.Cohorts.Sort, portfolio.Holding.Months);
            var earned = CrossSection.Of(portfolio.Cohorts.Ranking.At(formed).Assets, asset =>
                CrossSection.Round(portfolio.Market.Returns.Compounded(asset, formed + months, months))
            );
            var realised = portfolio
                .Cohorts.Rule.Sorter(earned, formed)
                .SelectMany(bucket => bucket.Assets.Select(asset => (asset, bucket.Group)))
                .ToDictionary();
            return (group, asset) => realised.TryGetValue(asset, out int actual) ? score(group, actual, sort.Groups) : double.NaN;
        };
}
