using Momentum.Stages.Evaluation.Cells;

namespace Momentum.Stages.Evaluation.Curves;

/// <summary>Every curve that a figure can draw.</summary>
internal static class CurveCatalog
{
    public static IReadOnlyList<Topic<Curve>> Topics { get; } =
        [TimeCurves.Topic, DistributionCurves.Topic, StrategyCurves.Topic, DecayCurves.Topic];

    public static IReadOnlyDictionary<string, Curve> ByWord { get; } =
        Topics.SelectMany(topic => topic.Members).ToDictionary(curve => curve.Word);
}
