namespace Momentum.Stages.Strategies;

/// <summary>Ranks a universe on a signal, divides it into groups, and holds the ends.</summary>
internal sealed record SortRecipe(string Universe, Signal Signal, Sort Sort, Weighting Weights, Holding Holding) : Recipe
{
    public static readonly Key<bool> LegsKey = Keys.Either(
        "legs",
        "both",
        "long",
        "Whether it also sells the losers short, or only buys the winners."
    );

    /// <summary>The only country to rank; null for all.</summary>
    public string? Country { get; init; }

    public bool IsLongOnly { get; init; }

    /// <summary>What a chosen asset's signal must exceed for it to be bought.</summary>
    public Hurdle? Above { get; init; }

    /// <summary>Whether it is an account that holds cash, and not a spread between two full legs.</summary>
    public bool IsAccount => IsLongOnly || Sort.IsTimeSeries;

    public override string RankedUniverse() => Universe;

    /// <summary>What decides who is in a cohort, besides the signal and the universe.</summary>
    public string DescribeSort()
    {
        string?[] parts = [Sort.Describe(), Country, IsLongOnly ? "long only" : null, Above?.Describe()];
        return string.Join(", ", parts.OfType<string>());
    }

    public override string Describe()
    {
        List<string> parts = [Signal.Describe(), DescribeSort(), $"{Weights.Word} weights", Holding.Describe()];
        if (Universe != Studies.Universe.Default)
        {
            parts.Add($"universe {Universe}");
        }

        return string.Join(", ", parts);
    }
}

/// <summary>How long a cohort is held, whether a new one forms meanwhile, and whether its weights grow with returns.</summary>
internal sealed record Holding(int Months, bool Overlap, bool Drift)
{
    /// <summary>The number of cohorts held at once.</summary>
    public int Cohorts => Overlap ? Months : 1;

    /// <summary>The months from one cohort to the next.</summary>
    public int Every => Overlap ? 1 : Months;

    public string Describe() => $"held {Words.Count(Months, "month")}" + (Every > 1 ? ", no overlap" : "") + (Drift ? ", with drift" : "");
}

/// <summary>What a signal must exceed for its asset to be bought.</summary>
/// <param name="Level">A fixed number; null for the risk-free return over the signal's window.</param>
internal sealed record Hurdle(double? Level)
{
    public string Describe() => Level is { } level ? $"if above {level}" : "if above the risk-free return";
}

/// <summary>A supplied spread, or the supplied legs of one.</summary>
internal sealed record SeriesRecipe(string Long, string? Short) : Recipe
{
    public override string Describe() => Short is null ? $"the series {Long}" : $"long {Long}, short {Short}";
}

internal sealed record OverlayRecipe(string Base, Overlay Overlay) : Recipe
{
    public override string Parent() => Base;

    public override string Describe() => Overlay.Describe();
}
