namespace Momentum.Stages.Evaluation.Measures;

/// <summary>The keys that a measure needs in the study, and what it needs of the data.</summary>
[Flags]
internal enum Need
{
    Nothing = 0,
    Strategy = 1 << 0,
    Versus = 1 << 1,
    On = 1 << 2,
    Term = 1 << 3,
    Number = 1 << 4,
    Level = 1 << 5,
    Horizon = 1 << 6,

    /// <summary>It works on the question's variable, and so needs whatever that does.</summary>
    Sample = 1 << 7,
    Holdings = 1 << 8,
    Members = 1 << 9,
    Legs = 1 << 10,
    Daily = 1 << 11,
    Scaled = 1 << 12,
    Filter = 1 << 13,
    RiskFree = 1 << 14,
    Moments = 1 << 15,
    Universe = 1 << 16,
    MarketValues = 1 << 17,

    /// <summary>It compares whichever of its candidates the data give.</summary>
    AnyCandidates = 1 << 18,

    /// <summary>It follows each cohort to its end, which may lie after the sample's.</summary>
    Outcomes = 1 << 19,
    Unscaled = 1 << 20,
}

/// <summary>A point of a curve. One over time has its month.</summary>
internal readonly record struct CurvePoint(double X, double Y, YearMonth? Month = null);

/// <summary>A number, a word or a curve. With none of them it is undefined, unless it does not apply at all.</summary>
internal readonly record struct Answer(double? Value)
{
    public static Answer NotApplicable { get; } = new() { Text = "" };

    public string? Text { get; init; }

    /// <summary>Replaces the label of the row or curve, where the data decide what it is.</summary>
    public string? Label { get; init; }

    public IReadOnlyList<CurvePoint> Points
    {
        get => field ?? [];
        init;
    }

    public (string X, string Y) Axes { get; init; }

    /// <summary>Whether it is drawn as a line even among bars or points.</summary>
    public bool IsLine { get; init; }

    public bool HasContent => Value is not null || Text?.Length > 0 || Points.Count > 0;

    public static implicit operator Answer(double? value) => new(value is { } number && !double.IsNaN(number) ? number : null);
}

/// <summary>A statistic or a curve that an exhibit can ask for.</summary>
/// <param name="Needs">What must be there for it.</param>
/// <param name="Compute">Computes it.</param>
/// <param name="Terms">The values that <c>term</c> must have, where they are fixed.</param>
internal sealed record Measure(Need Needs, Func<Inquiry, Answer> Compute, string[]? Terms = null)
{
    /// <summary>The keys that it can use but does not need, besides those of its sample.</summary>
    public string[] Takes { get; init; } = [];

    public Measure Taking(params string[] keys) => this with { Takes = [.. Takes, .. keys] };

    public Need NeedsFor(Variable variable) => Needs | (Needs.HasFlag(Need.Sample) ? variable.Needs : Need.Nothing);
}

/// <summary>Every measure, by its name in the study language.</summary>
internal static class Registry
{
    public static IReadOnlyDictionary<string, Measure> Statistics { get; } =
        Join(
            SampleStatistics.All,
            RegressionStatistics.All,
            ModelComparison.Statistics,
            HypothesisTests.All,
            MomentStatistics.All,
            GroupStatistics.All,
            CountryStatistics.All,
            TailStatistics.All
        );

    public static IReadOnlyDictionary<string, Measure> Curves { get; } = Join(Measures.Curves.All, ModelComparison.Curves);

    public static IReadOnlyDictionary<string, Measure> For(ExhibitKind kind) => kind == ExhibitKind.Table ? Statistics : Curves;

    private static Dictionary<string, Measure> Join(params Dictionary<string, Measure>[] parts) =>
        parts.SelectMany(part => part).ToDictionary();
}
