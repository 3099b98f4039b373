namespace Momentum.Studies;

/// <summary>One strategy under every combination of some design choices.</summary>
/// <param name="Place">Where the study gives it.</param>
/// <param name="Name">Its name.</param>
/// <param name="Strategy">The strategy that is varied.</param>
/// <param name="Keys">The keys that are varied.</param>
public sealed record Sweep(Place Place, string Name, string Strategy, ValueList<string> Keys)
{
    /// <summary>The first key varies slowest.</summary>
    public required IReadOnlyList<Variant> Variants { get; init; }

    /// <summary>The universes that only its variants rank.</summary>
    public required IReadOnlyList<Universe> Universes { get; init; }

    /// <summary>What the variants of an overlay are laid on, or learn from.</summary>
    public required IReadOnlyList<Strategy> Bases { get; init; }

    public override string ToString() => $"sweep {Name} of {Strategy} over {Keys}, {Words.Count(Variants.Count, "variant")}";
}

/// <param name="Name">The strategy's name, and then the values.</param>
/// <param name="Values">The value of each varied key.</param>
/// <param name="Definition">What it is as a strategy.</param>
/// <param name="IsOwn">Whether it is the strategy as the study gives it.</param>
/// <param name="Toml">The tables that would make it an ordinary strategy of the study.</param>
public sealed record Variant(string Name, string[] Values, Strategy Definition, bool IsOwn, string Toml);
