using Momentum.Stages.Evaluation.Cells;
using Momentum.Stages.Evaluation.Curves;
using Momentum.Stages.Evaluation.Statistics;
using Momentum.Stages.Evaluation.Variables;

namespace Momentum.Stages.Evaluation;

/// <summary>Looks up the words of a cell: a statistic in a table, a curve in a figure, and a variable in either.</summary>
internal static class Calculations
{
    public static IEnumerable<string> WordsFor(ExhibitKind kind) =>
        kind == ExhibitKind.Table ? StatisticCatalog.ByWord.Keys : CurveCatalog.ByWord.Keys;

    public static Calculation? Find(ExhibitKind kind, string word) =>
        kind == ExhibitKind.Table ? StatisticCatalog.ByWord.GetValueOrDefault(word) : CurveCatalog.ByWord.GetValueOrDefault(word);

    /// <summary>For a cell whose words have been checked.</summary>
    public static CellDefinition Define(ExhibitKind kind, CellSpec spec)
    {
        var calculation = Find(kind, spec.Statistic)!;
        if (spec is { Statistic: "beta", On.Count: 0, Term: null })
        {
            calculation = BenchmarkStatistics.Beta;
        }

        var resolved = spec with { Variable = calculation.FixedVariable ?? spec.Variable, Log = spec.Log || calculation.IsInLogs };
        var variable = VariableCatalog.ByWord[resolved.Variable];
        if (variable.IsSignalTest)
        {
            resolved = resolved with { Excess = false, Funded = false };
        }

        return new CellDefinition(resolved, calculation, variable);
    }
}
