namespace Momentum.Studies;

/// <summary>A long-short strategy: how it is made, what it costs to trade, and the months it is reported for.</summary>
public sealed record Strategy(Place Place, string Name, Recipe Recipe, double Cost, MonthRange Sample, ValueList<Period> Periods)
{
    public string? Paper { get; init; }

    /// <summary>What a model comparison calls it, in place of its name.</summary>
    public string? Label { get; init; }

    /// <summary>A preset's strategy is skipped where the data cannot make it; a user's is refused.</summary>
    public bool IsOptional { get; init; }
}

public abstract record Recipe;

/// <summary>Buys the top group of a sort and sells the bottom one.</summary>
public sealed record SortRecipe(string Universe, Signal Signal, Sort Sort, Holding Holding) : Recipe;

/// <summary>A supplied spread, or the supplied legs of one.</summary>
public sealed record SeriesRecipe(string Long, string? Short) : Recipe;

public sealed record OverlayRecipe(string Base, Overlay Overlay) : Recipe;

/// <summary>A ranking signal over the months f-skip-formation+1 to f-skip.</summary>
public sealed record Signal(SignalKind Kind, int Formation, int Skip)
{
    public double? Tail { get; init; }

    public double? GainTail { get; init; }

    public TailModel? Model { get; init; }

    public int? RegressionMonths { get; init; }

    /// <summary>Whether a modelled ratio's numerator is the window's mean return, and not the next day's forecast.</summary>
    public bool RewardsWindowMean { get; init; }

    public bool UsesDailyReturns => Kind is not (SignalKind.Return or SignalKind.Residual);

    /// <summary>The months of returns that the first value needs.</summary>
    public int History => RegressionMonths ?? Formation + Skip;

    public override string ToString() =>
        string.Join(
            ' ',
            (
                (object?[])[Kind.Word(), $"{Formation}-{Skip}", GainTail, Tail, Model is TailModel.Cts ? "cts" : null, RegressionMonths]
            ).OfType<object>()
        ) + (RewardsWindowMean ? " on the window's mean" : "");
}

/// <summary>How a cross-section becomes groups.</summary>
/// <param name="Kind">One sort, or two independent ones with size.</param>
/// <param name="Groups">The number of groups on the signal.</param>
/// <param name="Breakpoints">The assets whose quantiles divide the groups.</param>
/// <param name="ByCountry">Whether each country is sorted on its own and weighted by its market value.</param>
/// <param name="Country">The only country to sort; null for all.</param>
public sealed record Sort(SortKind Kind, int Groups, Breakpoints Breakpoints, bool ByCountry, string? Country)
{
    public bool NeedsMarketValues => Kind == SortKind.Size2x3 || Breakpoints is Breakpoints.Big or Breakpoints.NyseOrBig;

    public override string ToString() =>
        string.Join(
            ", ",
            (
                (string?[])
                    [
                        Kind == SortKind.Single ? $"{Groups} groups" : Kind.Word(),
                        Breakpoints == Breakpoints.All ? null : $"{Breakpoints.Word()} breakpoints",
                        ByCountry ? "by country" : null,
                        Country,
                    ]
            ).OfType<string>()
        );
}

public sealed record Holding(int Months, Weighting Weights, bool Overlap, bool Drift)
{
    /// <summary>The number of cohorts held at once.</summary>
    public int Cohorts => Overlap ? Months : 1;
}

public enum SignalKind
{
    Return,
    Residual,
    Sharpe,
    Starr,
    Rachev,
    Cvar,
}

public enum TailModel
{
    Empirical,
    Cts,
}

public enum SortKind
{
    Single,
    Size2x3,
}

public enum Breakpoints
{
    All,
    Nyse,
    Big,

    /// <summary>NYSE stocks in a country and month that has any, else big stocks.</summary>
    NyseOrBig,
}

public enum Weighting
{
    Equal,
    Value,
    Optimal,
}
