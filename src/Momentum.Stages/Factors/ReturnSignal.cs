namespace Momentum.Stages.Factors;

/// <summary>
/// The compounded return of months f-s-J+1 to f-s, all of which must exist: Jegadeesh and Titman (1993). Storing it
/// would cost many times what computing it does, so it is no task, and the view <c>portfolios.ranked</c> repeats it.
/// </summary>
internal sealed class ReturnSignal(Signal signal, Market market) : ISignal
{
    public string Label => Labels.Of(signal, market.Name);

    public Market Market => market;

    public IEnumerable<Input> Inputs => market.Inputs;

    public CrossSection At(YearMonth month)
    {
        var (returns, last, months) = (market.Returns, month - signal.Skip, signal.Formation);
        return CrossSection.Of(market.Alive(last), asset => CrossSection.Round(returns.Compounded(asset, last, months)));
    }

    public void Require(MonthRange months) { }
}
