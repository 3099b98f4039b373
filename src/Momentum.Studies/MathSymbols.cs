namespace Momentum.Studies;

/// <summary>The commands that stand for one symbol or word. LaTeX has them all without a package.</summary>
public static class MathSymbols
{
    private const string Pairs =
        "alpha=α beta=β gamma=γ delta=δ epsilon=ϵ varepsilon=ε zeta=ζ eta=η theta=θ iota=ι kappa=κ lambda=λ mu=μ nu=ν xi=ξ pi=π "
        + "rho=ρ sigma=σ tau=τ upsilon=υ phi=ϕ varphi=φ chi=χ psi=ψ omega=ω Gamma=Γ Delta=Δ Theta=Θ Lambda=Λ Xi=Ξ Pi=Π Sigma=Σ "
        + "Phi=Φ Psi=Ψ Omega=Ω times=× cdot=· pm=± le=≤ leq=≤ ge=≥ geq=≥ ne=≠ neq=≠ approx=≈ sim=∼ in=∈ to=→ infty=∞ sum=∑ prod=∏ "
        + "partial=∂ ell=ℓ prime=′ ldots=… "
        + "log=log ln=ln exp=exp max=max min=min";

    /// <summary>By the command's name, without its backslash.</summary>
    public static IReadOnlyDictionary<string, string> PlainByCommand { get; } =
        Pairs.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);

    public static IReadOnlyDictionary<string, string> CommandByPlain { get; } =
        PlainByCommand.DistinctBy(pair => pair.Value).ToDictionary(pair => pair.Value, pair => pair.Key);
}
