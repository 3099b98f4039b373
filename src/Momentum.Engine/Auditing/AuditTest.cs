using Momentum.Stages.Ingest;

namespace Momentum.Engine.Auditing;

/// <summary>One of the audit's runs: the input ends at <paramref name="Cut"/>, and that month may be rewritten too.</summary>
internal sealed record AuditTest(YearMonth Cut, RewrittenMonth? Rewrite = null)
{
    /// <summary>How far through all the reported months the first cuts fall.</summary>
    private static readonly double[] CutShares = [0.3, 0.6, 0.9];

    public string Description
    {
        get
        {
            if (Rewrite is null)
            {
                return $"input cut at {Cut}";
            }

            return $"{Cut} rewritten as a {(Rewrite.IsWild ? "wild" : "calm")} month";
        }
    }

    /// <summary>Three cuts across the reported months and the last month rewritten, and more where a strategy would meet none.</summary>
    /// <param name="reported">Each strategy's reported months, in order.</param>
    public static List<AuditTest> For(List<List<YearMonth>> reported)
    {
        if (reported.Count == 0)
        {
            return [];
        }

        var all = reported.SelectMany(months => months).Order().ToList();
        var cuts = CutShares.Select(share => all[(int)(share * (all.Count - 1))]).ToHashSet();
        var rewritten = new HashSet<YearMonth>();
        foreach (var months in reported.OrderByDescending(months => months[^1]))
        {
            if (!months.SkipLast(1).Any(cuts.Contains))
            {
                cuts.Add(months[(months.Count - 1) / 2]);
            }

            if (!months.Any(rewritten.Contains))
            {
                rewritten.Add(months[^1]);
            }
        }

        var tests = cuts.Order().Select(cut => new AuditTest(cut)).ToList();
        foreach (var month in rewritten.Order())
        {
            tests.Add(new AuditTest(month, new RewrittenMonth(month, IsWild: true)));
            tests.Add(new AuditTest(month, new RewrittenMonth(month, IsWild: false)));
        }

        return tests;
    }

    /// <summary>A rewritten month rightly changes its own returns and the signals formed at its end, but not what was held in it.</summary>
    public YearMonth LastUnchangedMonth(string table)
    {
        bool readsOwnMonth = table is DecisionSums.Signals or DecisionSums.Returns;
        return Rewrite is not null && readsOwnMonth ? Cut - 1 : Cut;
    }
}
