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
        var resolved = spec with { Variable = calculation.FixedVariable ?? spec.Variable, Log = spec.Log || calculation.IsInLogs };
        return new CellDefinition(resolved, calculation, VariableCatalog.ByWord[resolved.Variable]);
    }
}
