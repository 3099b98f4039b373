namespace Momentum.Stages.Evaluation.Cells;

/// <summary>What a name in a cell stands for. Exactly one of <paramref name="Strategy"/> and <paramref name="Factor"/> is set.</summary>
internal sealed record StrategyOrFactor(string Name, StrategyResults? Strategy, StoredSeries? Factor)
{
    /// <summary>Without the preset's prefix.</summary>
    public string ShortName => Strategy?.Definition.Paper is { } paper ? Name[(paper.Length + 1)..] : Name;

    public string Label => Strategy?.Definition.Label ?? ShortName;

    public string? LookAhead => Strategy?.LookAhead;

    public MonthRange Sample => Strategy?.Definition.Sample ?? MonthRange.All;

    public bool HasLegs => Strategy is { HasLegs: true };

    public bool HasDaily => Strategy?.HasDaily ?? Factor!.HasDaily;

    public int DaysInYear => Strategy?.DaysInYear ?? Factor!.DaysInYear;

    public Series Returns => Strategy?.Returns ?? Factor!.Monthly;

    public Series DailyReturns => Strategy?.Daily("ret") ?? Factor!.Daily;

    public IEnumerable<Input> Inputs => Strategy?.Inputs ?? Factor!.Inputs;

    public static StrategyOrFactor Of(StrategyResults strategy) => new(strategy.Name, strategy, null);
}
