using Momentum.Stages.Ingest;
using Momentum.Engine.Running;
using System.Globalization;
using Momentum.Readers.Returns;
using Momentum.Engine.Planning;
using Momentum.Stages.Screening;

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

/// <summary>
/// Measures look-ahead. It builds the study from nothing on input cut at several months, and again with one month
/// of every input rewritten, and compares what each run decided with the full run. It works in a temporary folder.
/// </summary>
public sealed class Audit(StudyFile study, RunOptions options, Action<string>? progress = null)
{
    /// <summary>Months of the future that a test lets the signal ratio see.</summary>
    internal int Peek { get; init; }

    public AuditResult Run()
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var (full, suspects, plan) = Build(new AuditSettings(Peek: Peek), "the full run", (prepared, decisions) =>
            (
                decisions,
                prepared.Plan.Suspects.ToDictionary(
                    task => task.SourceName,
                    task =>
                        (IReadOnlyList<Suspect>)
                            SuspectsTask.Read(prepared.Database, $"select * exclude (task) from screening.suspects where task = {task.Id}")
                ),
                prepared.Plan
            )
        );
        var lives = plan
            .Strategies.Select(strategy => (strategy.Name, Months: full.Months(strategy.Name)))
            .Where(each => each.Months.Count > 0)
            .ToDictionary();
        var verdicts = plan
            .Strategies.Where(strategy => lives.ContainsKey(strategy.Name))
            .ToDictionary(strategy => strategy.Name, strategy => new Verdict(strategy.Name, 0, null, strategy.LookAhead));
        var screens = plan
            .Strategies.SelectMany(strategy => strategy.Portfolio?.Universe.Definition.Cleaning.Screens ?? [])
            .Select(screen => screen.Word())
            .ToHashSet();
        var restated = new HashSet<Suspect>();

        foreach (var (cut, rewrite) in Tests([.. lives.Values]))
        {
            string test = rewrite is null
                ? $"input cut at {cut}"
                : $"{cut} rewritten as a {(rewrite.IsWild ? "wild" : "calm")} month";

            // The screens' verdicts are held at those of the full run, so that what they restate is not laid at a strategy's door.
            var partial = Build(new AuditSettings(cut, rewrite, suspects, Peek), test, (prepared, decisions) =>
            {
                foreach (var task in prepared.Plan.Suspects.Where(_ => rewrite is null))
                {
                    var known = suspects[task.SourceName].Where(suspect => suspect.Date <= cut.LastDay).ToHashSet();
                    known.SymmetricExceptWith(task.Unfrozen);
                    restated.UnionWith(known.Where(suspect => screens.Contains(suspect.Rule)));
                }

                return decisions;
            });
            foreach (var (name, _) in lives.Where(life => life.Value[0] <= cut))
            {
                verdicts[name] = Judge(verdicts[name], full, partial, cut, isDisturbed: rewrite is not null, test);
            }
        }

        var restatements = restated
            .Select(each => new Restatement(each.Rule, each.Asset, each.Date, each.Frequency))
            .OrderBy(each => (each.Date, each.Rule, each.Asset, each.Frequency));
        return new AuditResult([.. verdicts.Values], [.. restatements], plan.Report.IsSynthetic);
    }

    /// <summary>Three cuts across the reported months and the last month rewritten, and more where a strategy would meet none.</summary>
    private static IEnumerable<(YearMonth Cut, RewrittenMonth? RewrittenMonth)> Tests(List<List<YearMonth>> lives)
    {
        var months = lives.SelectMany(life => life).Order().ToList();
        var (cuts, rewritten) = (
            months.Count == 0 ? [] : ((double[])[0.3, 0.6, 0.9]).Select(share => months[(int)(share * (months.Count - 1))]).ToHashSet(),
            new HashSet<YearMonth>()
        );
        foreach (var life in lives.OrderByDescending(life => life[^1]))
        {
            cuts.UnionWith(life.SkipLast(1).Any(cuts.Contains) ? [] : [life[(life.Count - 1) / 2]]);
            rewritten.UnionWith(life.Any(rewritten.Contains) ? [] : [life[^1]]);
        }

        return
        [
            .. cuts.Order().Select(cut => (cut, (RewrittenMonth?)null)),
            .. rewritten
                .Order()
                .SelectMany(month => ((bool[])[true, false]).Select(isWild => (month, (RewrittenMonth?)new RewrittenMonth(month, isWild)))),
        ];
    }

    /// <summary>A rewritten month rightly changes its own returns and the signals formed at its end, but not what was held in it.</summary>
    private static Verdict Judge(Verdict verdict, DecisionSums full, DecisionSums partial, YearMonth cut, bool isDisturbed, string test)
    {
        foreach (string table in DecisionSums.Tables)
        {
            var (compared, moved) = full.Compare(
                partial,
                verdict.Strategy,
                table,
                isDisturbed && table is DecisionSums.Signals or DecisionSums.Returns ? cut - 1 : cut
            );
            verdict = verdict with
            {
                Compared = verdict.Compared + compared,
                Leak = moved is { } month && !(verdict.Leak?.Month <= month) ? new Leak(table, month, test) : verdict.Leak,
            };
        }

        return verdict;
    }

    private T Build<T>(AuditSettings settings, string what, Func<PreparedStudy, DecisionSums, T> read)
    {
        progress?.Invoke(what);
        var scratch = Directory.CreateTempSubdirectory("momentum-audit-");
        try
        {
            using var prepared = new PreparedStudy(
                study,
                options with
                {
                    Out = scratch.FullName,
                    Until = StageName.Overlays,
                    Observer = null,
                },
                audit: settings
            );
            prepared.Build();
            return read(prepared, new DecisionSums(prepared.Plan.Strategies, options.Threads));
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
