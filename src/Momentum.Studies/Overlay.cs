namespace Momentum.Studies;

/// <summary>A way of scaling or filtering another strategy.</summary>
public abstract record Overlay
{
    /// <summary>What it knows that a trader could not; null if nothing.</summary>
    public virtual string? LookAhead() => null;
}

/// <summary>Barroso and Santa-Clara (2015). A null target matches the base's deviation over the sample.</summary>
public sealed record ConstantVolatility(int Days, double? Target) : Overlay
{
    public override string? LookAhead() => Target is null ? "its level is set from the whole sample" : null;
}

/// <summary>Daniel and Moskowitz (2016). A null risk aversion matches the base's deviation over the sample.</summary>
public sealed record DynamicScaling(bool InSample, double? RiskAversion) : Overlay
{
    /// <summary>A strategy whose returns the forecast learns from in the months before its base has any.</summary>
    public string? History { get; init; }

    /// <summary>Whether the months before the market has enough history count as calm. If not, they are left out.</summary>
    public bool UnknownStressIsZero { get; init; }

    public override string? LookAhead() =>
        InSample ? "its forecasts are fitted on the whole sample"
        : RiskAversion is null ? "its level is set from the whole sample"
        : null;
}

/// <summary>The switching rules of Gao, Leung and Satchell (2017), Table 4.</summary>
/// <param name="Rule">One to six.</param>
/// <param name="InSample">Whether the bounds come from all reported months.</param>
/// <param name="Training">The last month that the bounds come from. With neither, they expand month by month.</param>
/// <param name="UpPercentile">The bound of the upper partial moment.</param>
/// <param name="DownPercentile">The bound of the lower partial moment.</param>
public sealed record PartialMomentSwitch(int Rule, bool InSample, YearMonth? Training, double UpPercentile, double DownPercentile) : Overlay
{
    public override string? LookAhead() => InSample ? "its bounds come from the whole sample" : null;
}

/// <summary>The decomposed strategy of Gao, Leung and Satchell (2017), equations 17 to 20.</summary>
/// <param name="Moments">Which month's partial moments set the weights.</param>
/// <param name="Training">The last month that a forecast is fitted on; without one the fit expands.</param>
/// <param name="Target">Annual volatility.</param>
/// <param name="Leverage">A fixed sum of the two weights, in place of the target.</param>
/// <param name="DivideBy">Divides both weights, to reconstruct the published tables.</param>
public sealed record PartialMomentScale(MomentTiming Moments, YearMonth? Training, double Target, double? Leverage, double DivideBy)
    : Overlay
{
    public override string? LookAhead() =>
        Moments == MomentTiming.SameMonth ? "it uses the partial moments of the month being earned" : null;
}

/// <summary>Suh's (2017) filter.</summary>
public sealed record SignalRatioFilter(PredictionWindow Window, Criterion Criterion, int MinAssets) : Overlay
{
    public override string? LookAhead() => Window.IsCurrent ? "its signal ratio scores predictions on the months being held" : null;
}

/// <summary>The predictions that a signal ratio counts.</summary>
/// <param name="Length">The most months that they span; null for all.</param>
/// <param name="Fewest">How many of them an asset must have.</param>
/// <param name="IsCurrent">Whether they run up to formation, though the newest are not yet complete then.</param>
public sealed record PredictionWindow(int? Length, int Fewest, bool IsCurrent)
{
    /// <summary>The length that Suh (2017) uses, and the fewest predictions that an expanding window starts from.</summary>
    public const int Usual = 36;

    public override string ToString()
    {
        string text = Length is { } months ? $"{months} months" : "expanding";
        if (Fewest != (Length ?? Usual))
        {
            text += $", from {Fewest} predictions";
        }

        return IsCurrent ? $"{text}, up to formation" : text;
    }
}

public sealed record SentimentScaling(double Strength) : Overlay;

public enum MomentTiming
{
    PreviousMonth,
    Forecast,
    SameMonth,
}

public enum Criterion
{
    Mean,
    Sharpe,
    Sortino,
    Upside,
    Omega,
    Positive,
    Uninformative,
}
