namespace Momentum.Engine.Auditing;

/// <summary>The first thing that moved when it should not have.</summary>
public sealed record Leak(string Table, YearMonth Month, string Test);

/// <summary>What the audit measured of one strategy.</summary>
/// <param name="Strategy">Its name.</param>
/// <param name="Compared">Months compared, over all tables and tests.</param>
/// <param name="Leak">Null if nothing moved.</param>
/// <param name="Declared">The look-ahead that it owns up to, which plays no part in the verdict.</param>
public sealed record Verdict(string Strategy, int Compared, Leak? Leak, string? Declared)
{
    public bool Passes => Leak is null && Compared > 0;
}

/// <summary>A return that a cleaning screen judges differently once later data arrive.</summary>
public sealed record Restatement(string Rule, string Asset, DateOnly Date, string Frequency);

public sealed record AuditResult(IReadOnlyList<Verdict> Verdicts, IReadOnlyList<Restatement> Restatements, bool IsSynthetic)
{
    /// <summary>An audit that compared nothing has shown nothing.</summary>
    public bool Passes => Verdicts.Count > 0 && Verdicts.All(verdict => verdict.Passes);
}
