namespace Momentum.Studies;

/// <summary>What a claim says is higher.</summary>
public enum ClaimMeasure
{
    Mean,
    Sharpe,
}

/// <summary>A strategy of a paper's, and the one that the paper says it beats, by their full names.</summary>
public sealed record Comparison(string Label, string Strategy, string Versus);

/// <summary>A paper's main finding in a sentence, the comparisons that test it, and how they differ from the paper's own.</summary>
public sealed record Claim(string Text, ClaimMeasure Measure, ValueList<Comparison> Comparisons, string? Caveat);
