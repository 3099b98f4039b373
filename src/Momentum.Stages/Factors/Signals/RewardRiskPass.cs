using Momentum.Numerics.Tails;

namespace Momentum.Stages.Factors.Signals;

/// <summary>Computes all the reward-risk signals that a study asks of one window, in one pass over its returns.</summary>
internal sealed class RewardRiskPass(Market market, DailyWindows windows, DailyWindow window, TailFitsTask? fits)
{
    private readonly List<RewardRiskSignal> signals = [];

    private Market Market => market;

    private IEnumerable<Input> Inputs => fits is null ? windows.Inputs : windows.Inputs.Append(fits.Output(Tables.TailFits));

    /// <summary>Takes a signal into the pass, and gives the task that stores it.</summary>
    public SignalTask Add(RewardRiskSignal signal)
    {
        signals.Add(signal);
        return new StoreTask(this, signal);
    }

    public override string ToString() => $"{windows}";

    private void Require(MonthRange months) => fits?.Require(MonthlyTask.Shift(months, -window.Skip));

    private CrossSection Of(RewardRiskSignal signal, YearMonth month) =>
        market.Cache.Cached(this, month, () => Compute(month)).Sections[signals.IndexOf(signal)];

    private Dictionary<int, TailFit> GoodFits(YearMonth last)
    {
        var good = (fits?.In(last) ?? []).Where(stored => stored.Fit?.Status == TailFitStatus.Fitted);
        return good.ToDictionary(stored => market.Assets.Of(stored.AssetKey), stored => stored.Fit!.Value);
    }

    private Results Compute(YearMonth month)
    {
        var days = windows.Months(month - window.Skip, window.Formation);
        var laws = GoodFits(month - window.Skip);
        double riskFree = windows.MeanRiskFree(days);
        double[] buffer = DailyWindows.Buffer(days);
        var measures = new WindowMeasures([.. signals.SelectMany(signal => signal.Tails()).Distinct()]);
        var assets = new List<int>();
        var values = signals.ConvertAll(_ => new List<double>());
        foreach (int asset in market.Alive(month))
        {
            var returns = DailyWindows.Gather(days, asset, buffer);
            if (returns.IsEmpty)
            {
                continue;
            }

            if (laws.TryGetValue(asset, out var fit))
            {
                measures.Forecast(returns, fit, riskFree);
            }
            else
            {
                measures.Observe(returns);
            }

            assets.Add(asset);
            for (int s = 0; s < signals.Count; s++)
            {
                values[s].Add(CrossSection.Round(signals[s].Value(measures)));
            }
        }

        return new Results([.. values.Select(each => new CrossSection([.. assets], [.. each]).Where(i => double.IsFinite(each[i])))]);
    }

    private sealed record Results(CrossSection[] Sections) : ISized
    {
        public long Bytes => Sections.Sum(section => section.Bytes);
    }

    private sealed class StoreTask(RewardRiskPass pass, RewardRiskSignal signal)
        : SignalTask(StageName.Factors, "signal", Labels.Of(signal.Label(), pass.Market.Name), pass.Market)
    {
        public override IEnumerable<Input> Reads => pass.Inputs;

        protected override string Recipe => $"{pass}";

        public override void Require(MonthRange months)
        {
            base.Require(months);
            pass.Require(months);
        }

        public override void Build(TaskContext context) =>
            ForEach(
                context,
                Stale(context, Market.Returns.Months),
                month => pass.Of(signal, month),
                (month, section) => Write(context, month, section)
            );
    }
}
