using Momentum.Numerics.Descriptive;

namespace Momentum.Stages.Overlays;

/// <summary>Last month's partial moments, each high or not, choose this month's legs: Gao, Leung and Satchell (2017), Table 4.</summary>
/// <param name="Rule">One to six.</param>
/// <param name="InSample">Whether the bounds come from all reported months.</param>
/// <param name="Training">The last month that the bounds come from. With neither, they expand month by month.</param>
/// <param name="UpPercentile">The bound of the upper partial moment.</param>
/// <param name="DownPercentile">The bound of the lower partial moment.</param>
internal sealed record PartialMomentSwitch(int Rule, bool InSample, YearMonth? Training, double UpPercentile, double DownPercentile)
    : ScalingOverlay, IHasConditions
{
    private const int BothHigh = 1;
    private const int OnlyLowerHigh = 2;
    private const int NeitherHigh = 3;
    private const int OnlyUpperHigh = 4;

    private static readonly Exposure CloseOut = new(0, 0);
    private static readonly Exposure Contrarian = new(-1, -1);
    private static readonly Exposure ShortLosers = new(0, 1);
    private static readonly Exposure BuyWinners = new(1, 0);

    private static readonly Key<int> RuleKey = Keys.Whole("rule", 1, 1, 6, "Which of the paper's six rules to follow.");
    private static readonly Key<double> UpKey = Keys.Number(
        "up_percentile",
        10,
        0,
        100,
        "The percentile above which the upper moment is high."
    );
    private static readonly Key<double> DownKey = Keys.Number(
        "down_percentile",
        75,
        0,
        100,
        "The percentile above which the lower moment is high."
    );

    private static readonly Key<string> BoundsKey = new(
        "bounds",
        "`expanding`, `sample` or YYYY-MM",
        "`expanding`",
        "The months that the percentiles come from: all earlier ones, the whole sample (which looks ahead), or those up to a last month.",
        "expanding",
        ReadBounds
    );

    public static Part<Overlay> Part { get; } =
        new(
            "partial-moment-switch",
            "Closes the base, reverses it or drops one leg after the index's gains or losses have been volatile. "
                + "Gao, Leung and Satchell (2017).",
            [RuleKey, BoundsKey, UpKey, DownKey],
            keys => new PartialMomentSwitch(
                keys.Get(RuleKey),
                InSample: keys.Get(BoundsKey) == "sample",
                Training: YearMonth.Parse(keys.Get(BoundsKey)),
                keys.Get(UpKey),
                keys.Get(DownKey)
            )
        );

    protected override bool SplitsLegs => true;

    public override string Describe()
    {
        string bounds = InSample ? "from the sample" : "expanding";
        return $"switched by partial-moment rule {Rule}, bounds {(Training is { } last ? $"trained to {last}" : bounds)}";
    }

    public override string? LookAhead() => InSample ? "its bounds come from the whole sample" : null;

    /// <summary>The share that the bounds' percentiles would give if the two moments were independent.</summary>
    public double ExpectedShare(int condition)
    {
        double upper = condition is BothHigh or OnlyUpperHigh ? 100 - UpPercentile : UpPercentile;
        double lower = condition is BothHigh or OnlyLowerHigh ? 100 - DownPercentile : DownPercentile;
        return upper * lower / 10_000;
    }

    protected override Scaling Connect(IPlanner planner, Strategy definition, StrategyResults beneath)
    {
        var moments = planner.PartialMoments(definition, beneath);
        return new Scaling(basis => Decide(basis, moments), _ => moments.Needs(Training)) { Series = [moments.Upper] };
    }

    private static string ReadBounds(Studies.Toml.Node bounds)
    {
        if (YearMonth.Parse(bounds.Text) is not null)
        {
            return bounds.Text;
        }

        string word = bounds.OneOf("expanding", "sample", "YYYY-MM");
        return word == "YYYY-MM" ? $"{bounds.Month}" : word;
    }

    private static int Condition(bool isUpperHigh, bool isLowerHigh) =>
        (isUpperHigh, isLowerHigh) switch
        {
            (true, true) => BothHigh,
            (false, true) => OnlyLowerHigh,
            (false, false) => NeitherHigh,
            (true, false) => OnlyUpperHigh,
        };

    private IEnumerable<Decision> Decide(Basis basis, PartialMoments moments)
    {
        var reported = basis.Sample.Within(basis.Monthly.Span);
        MonthRange? estimatedOn = null;
        double? upperBound = null;
        double? lowerBound = null;
        foreach (var month in basis.Months)
        {
            var history = InSample ? reported : moments.History(month, basis.Sample, Training);
            if (history is null || moments.In(month - 1) is not var (upper, lower))
            {
                continue;
            }

            if (history != estimatedOn)
            {
                estimatedOn = history;
                upperBound = Moments.Quantile(moments.Upper.Monthly.Within(history.Value).Values, UpPercentile / 100);
                lowerBound = Moments.Quantile(moments.Lower.Monthly.Within(history.Value).Values, DownPercentile / 100);
            }

            if (upperBound is not null)
            {
                int condition = Condition(upper > upperBound, lower > lowerBound);
                yield return new Decision(month, Legs(condition), Variance: upper + lower, Condition: condition);
            }
        }
    }

    private Exposure Legs(int condition) =>
        (condition, Rule) switch
        {
            (BothHigh, 1 or 4) => CloseOut,
            (BothHigh, 2 or 5) => Contrarian,
            (BothHigh or OnlyLowerHigh, _) => ShortLosers,
            (OnlyUpperHigh, >= 4) => BuyWinners,
            _ => Exposure.Full,
        };
}
