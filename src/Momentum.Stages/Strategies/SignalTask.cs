namespace Momentum.Stages.Strategies;

/// <summary>A task that stores a ranking signal in <c>factors.signals</c>.</summary>
internal abstract class SignalTask : MonthlyTask, ISignalValues
{
    private readonly MonthBlocks<CrossSection> stored;

    protected SignalTask(string stage, string kind, string label, Market market)
        : base(stage, $"{kind} {label}")
    {
        Label = label;
        Market = market;
        stored = CrossSection.Stored(market, months =>
            $"select month, asset_id, value from factors.signals where task = {Id} and {months}"
        );
    }

    public string Label { get; }

    public Market Market { get; }

    public override IEnumerable<Table> Writes => [Tables.Signals];

    public IEnumerable<Input> Inputs => [Output(Tables.Signals)];

    public SignalOrigin Origin => new(this);

    public CrossSection At(YearMonth month) => Market.Cache.Cached(this, month, () => stored[month]);

    /// <summary>Stores a month, and keeps it at hand for the sort that comes next.</summary>
    protected void Write(TaskContext context, YearMonth month, CrossSection section)
    {
        var writer = context.Writer(Tables.Signals);
        int[] keys = Market.Assets.Keys;
        var end = month.LastDay;
        for (int i = 0; i < section.Count; i++)
        {
            writer.Row(end).Add(keys[section.Assets[i]]).Add(section.Values[i]);
        }

        Market.Cache.Cached(this, month, () => section);
    }
}
