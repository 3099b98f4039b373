namespace Momentum.Stages.Strategies;

/// <summary>Forms a month's cohort: sorts the ranked assets, weighs them, and puts each bucket on its side.</summary>
internal sealed class CohortRule(SortRecipe recipe, Ranking ranking, Sorter sorter, FormationWeights? weights, RiskFree riskFree)
{
    public SortRecipe Recipe => recipe;

    public Ranking Ranking => ranking;

    public Sorter Sorter => sorter;

    public IEnumerable<Input> Inputs => [.. ranking.Inputs, .. weights?.Inputs ?? [], .. riskFree.Inputs];

    /// <summary>What shapes the cohorts besides their name, for the fingerprint.</summary>
    public string Sources => $"in {string.Join(", ", ranking.Market.Countries)}, {weights?.Sources}, {riskFree}";

    /// <summary>The same for two rules only if they form the same cohorts.</summary>
    public string Label
    {
        get
        {
            string label = $"{ranking}, {recipe.DescribeSort()}";
            return weights is null ? label : $"{label}, {recipe.Weights.Word} weights";
        }
    }

    public Cohort None(YearMonth month) => new(month, [], recipe.Sort.Groups);

    public Cohort Form(CrossSection ranked, YearMonth month, Cohort? previous)
    {
        var buckets = sorter(ranked, month, previous).Select(bucket => bucket with { Side = SideOf(bucket.Group) });
        if (weights is not null)
        {
            buckets = buckets.Select(bucket => bucket with { Weights = weights.Of(bucket, month) });
        }

        if (recipe.Above is { } hurdle)
        {
            if ((hurdle.Level ?? RiskFreeOverWindow(month)) is not { } level)
            {
                return None(month);
            }

            buckets = buckets.SelectMany(bucket => SplitAt(level, bucket, ranked));
        }

        return new Cohort(month, buckets, recipe.Sort.Groups, recipe.IsAccount);
    }

    private Side SideOf(int group)
    {
        if (group == recipe.Sort.Groups - 1)
        {
            return Side.Long;
        }

        return group == 0 && !recipe.IsAccount ? Side.Short : Side.None;
    }

    private double? RiskFreeOverWindow(YearMonth month)
    {
        double? growth = 1;
        for (int back = 0; back < recipe.Signal.Formation; back++)
        {
            growth *= 1 + riskFree.In(month - recipe.Signal.Skip - back);
        }

        return growth is { } known ? CrossSection.Round(known - 1) : null;
    }

    /// <summary>The members that are not above the hurdle take their share of the capital to cash, or to the short side.</summary>
    private IEnumerable<Bucket> SplitAt(double hurdle, Bucket chosen, CrossSection ranked)
    {
        double total = chosen.TotalWeight();
        if (chosen.Side != Side.Long || total == 0)
        {
            return [chosen];
        }

        var above = chosen.Where(asset => ranked.Find(asset) > hurdle);
        var rest = chosen.Where(asset => ranked.Find(asset) <= hurdle) with
        {
            Group = recipe.Sort.IsTimeSeries ? 0 : chosen.Group,
            Side = recipe.IsLongOnly ? Side.Cash : Side.Short,
        };
        Bucket[] parts = [above, rest];
        return parts.Where(part => part.Assets.Length > 0).Select(part => part with { Share = chosen.Share * part.TotalWeight() / total });
    }
}
