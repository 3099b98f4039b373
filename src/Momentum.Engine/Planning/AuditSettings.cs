using Momentum.Readers.Returns;
using Momentum.Stages.Ingest;
using Momentum.Stages.Screening;

namespace Momentum.Engine.Planning;

/// <summary>How one of the audit's runs differs from a user's.</summary>
/// <param name="Cut">The last month of input.</param>
/// <param name="RewrittenMonth">A month to rewrite.</param>
/// <param name="Suspects">By source, the full run's screen verdicts, which stand in for this run's own.</param>
/// <param name="Peek">Months of the future that the signal ratio is made to see, to test that the audit notices.</param>
internal sealed record AuditSettings(
    YearMonth? Cut = null,
    RewrittenMonth? RewrittenMonth = null,
    IReadOnlyDictionary<string, IReadOnlyList<Suspect>>? Suspects = null,
    int Peek = 0
);
