using Momentum.Stages.Evaluation.Cells;

namespace Momentum.Stages.Evaluation.Variables;

/// <summary>Every variable that a cell can be computed on.</summary>
internal static class VariableCatalog
{
    public static IReadOnlyList<Topic<Variable>> Topics { get; } =
    [
        ReturnVariables.Topic,
        SignalVariables.Topic,
        TradingVariables.Topic,
        FilterVariables.Topic,
        IndexVariables.Topic,
        PooledVariables.Topic,
    ];

    public static IReadOnlyDictionary<string, Variable> ByWord { get; } =
        Topics.SelectMany(topic => topic.Members).ToDictionary(variable => variable.Word);
}
