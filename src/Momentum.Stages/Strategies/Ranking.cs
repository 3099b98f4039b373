namespace Momentum.Stages.Strategies;

/// <summary>A value to rank on, for every asset that has one, investable or not.</summary>
internal interface ISignal
{
    string Label { get; }

    Market Market { get; }

    /// <summary>What a task that reads it must declare.</summary>
    IEnumerable<Input> Inputs { get; }

    /// <summary>In the order of names.</summary>
    CrossSection At(YearMonth month);

    /// <summary>Says, while the study is planned, that these months will be read.</summary>
    void Require(MonthRange months);
}

/// <summary>What a sort ranks: a signal, among the assets of a universe that are investable at formation.</summary>
internal sealed record Ranking(ISignal Signal, InvestableUniverse Universe, string? Country)
{
    public Market Market => Universe.Market;

    public IEnumerable<Input> Inputs => [.. Signal.Inputs, .. Universe.Inputs];

    public CrossSection At(YearMonth month) => Universe.Within(Signal.At(month), month, Country);

    public override string ToString() => Signal.Label + (Universe.Definition.Name == Market.Name ? "" : $" in {Universe.Definition.Name}");
}
