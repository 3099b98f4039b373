using Momentum.Studies.Toml;

namespace Momentum.Studies;

/// <summary>What a claim says is higher.</summary>
public enum ClaimMeasure
{
    Mean,
    Sharpe,
}

/// <summary>A strategy of a paper's, and the one that the paper says it beats, by their full names.</summary>
public sealed record Comparison(string Label, string Strategy, string Versus);

/// <summary>A paper's main finding in a sentence, and the comparisons that test it.</summary>
public sealed record Claim(string Text, ClaimMeasure Measure, ValueList<Comparison> Comparisons)
{
    /// <summary>Reads a preset's <c>[claim]</c> table.</summary>
    internal static Claim Read(string paper, Node table)
    {
        Comparison Of(Node item) => new(item["label"]!.Text, $"{paper}/{item["strategy"]!.Text}", $"{paper}/{item["versus"]!.Text}");

        return new Claim(table["text"]!.Text, table["measure"]!.Choice<ClaimMeasure>(), [.. table["comparisons"]!.Items.Select(Of)]);
    }
}
