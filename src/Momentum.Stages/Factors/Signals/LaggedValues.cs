namespace Momentum.Stages.Factors.Signals;

/// <summary>A stored signal as it was some months earlier. One stored copy serves every skip.</summary>
internal sealed class LaggedValues(SignalTask stored, int skip) : ISignalValues
{
    public string Label => skip == 0 ? stored.Label : $"{stored.Label}, skip {skip}";

    public Market Market => stored.Market;

    public IEnumerable<Input> Inputs => stored.Inputs;

    public SignalOrigin Origin => new(stored, Lag: skip);

    public CrossSection At(YearMonth month) => stored.At(month - skip);

    public void Require(MonthRange months) => stored.Require(MonthlyTask.Shift(months, -skip));
}
