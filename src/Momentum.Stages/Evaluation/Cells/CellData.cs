namespace Momentum.Stages.Evaluation.Cells;

/// <summary>What a formula is given: the cell's keys, and its series cut to its months and transformed as it asks.</summary>
/// <param name="inputs">What the cell is connected to.</param>
/// <param name="shared">Results that it shares with cells on the same months.</param>
/// <param name="sameMonths">The months that it has in common with the cells it is compared with, if the exhibit asks for that.</param>
internal sealed class CellData(CellInputs inputs, SharedResults shared, Coverage? sameMonths = null)
{

    public CellInputs Inputs => inputs;

    public CellSpec Spec => Definition.Spec;

    public Coverage? SameMonths => sameMonths;

    /// <summary>The subject, for a formula whose needs rule out a factor.</summary>
    public StrategyResults Strategy => inputs.Subject!.Strategy!;

    /// <summary>The subject's variable over the cell's months, after every transformation that the cell names.</summary>
    public Series Sample => field ??= Once("sample", ReadSample);

    public double[] Values => Sample.Values;

    /// <summary>The simple returns that wealth grows by. An account's are its total ones, unless the cell asks for others.</summary>
    public Series Compounded
    {
        get
        {
            if (IsAboveCash(inputs.Subject) && !Spec.Excess && !Spec.Funded && inputs.Minus is null)
            {
                return Strategy.WithInterest(With(Spec with { Log = false, LogOfMembers = false }).Sample, Spec.Daily);
            }

            return Spec.Log ? Sample with { Values = Array.ConvertAll(Values, value => Math.Exp(value) - 1) } : Sample;
        }
    }

    /// <summary>Whether the risk-free rate is off the sample already, by <c>excess</c> or as an account's return.</summary>
    public bool IsExcess => Spec.Excess || (IsAboveCash(inputs.Subject) && !Spec.Funded);

    /// <summary>Whether the sample is a total return, as that of a leg or a group is.</summary>
    public bool IsTotal => !Spec.Excess && inputs.Minus is null && (Spec.Funded || Definition.Variable.IsTotalReturn);

    /// <summary>How many of the sample's returns make a year.</summary>
    public double PeriodsPerYear => Spec.Daily ? DaysInYear : 12.0 / (Spec.Horizon ?? 1);

    private int DaysInYear => inputs.Subject?.DaysInYear ?? Readers.Reading.YearLengths.FiveDays;

    /// <summary>The months by which the subject's cohorts overlap.</summary>
    public int HoldingLags => (inputs.Subject?.Strategy?.Portfolio?.Holding.Months ?? 1) - 1;

    /// <summary>The Newey-West lags that the cell asks for, if any.</summary>
    public int? Lags => Spec.Lags == CellSpec.HoldingLags ? HoldingLags : Spec.Lags;

    /// <summary>The months that the result rests on; null for one that reads no returns.</summary>
    public Coverage? Coverage =>
        Once(("coverage", Definition.UsesVariable, Definition.NeedsKeys, inputs.Benchmark is null), FindCoverage);

    /// <summary>The months that the cell asks for, whichever strategy they are applied to.</summary>
    public MonthRange Months
    {
        get
        {
            var months = Spec.Months.Within(sameMonths?.Span ?? MonthRange.All);
            var during = inputs.During?.Returns.Span.Within(inputs.During.Sample);
            return during is { Count: > 0 } ? months.Within(during.Value) : months;
        }
    }

    private CellDefinition Definition => inputs.Definition;

    public CellResult Compute() => Definition.Calculation.Formula(this);

    /// <summary>The same cell with other keys.</summary>
    public CellData With(CellSpec spec) => new(inputs with { Definition = Definition with { Spec = spec } }, shared, sameMonths);

    public MonthRange MonthsOf(StrategyOrFactor? source) => Months.Within(source?.Sample ?? MonthRange.All);

    /// <summary>The part of a source's series that the cell asks for.</summary>
    public Series Cut(Series series, StrategyOrFactor? source)
    {
        var within = series.Within(MonthsOf(source));
        if (sameMonths is null)
        {
            return within;
        }

        return within.Select((date, value) => sameMonths.Contains(YearMonth.Of(date)) ? value : null);
    }

    /// <summary>Plain monthly returns, as of a regressor or candidate factor.</summary>
    public Series ReturnsOf(StrategyOrFactor source) => Cut(source.Returns, source);

    /// <summary>The cell's variable for one source, before <c>minus</c> and <c>horizon</c>.</summary>
    public Series SampleOf(StrategyOrFactor? source)
    {
        var series = ReadVariable(source);
        if (Spec.Excess)
        {
            return IsAboveCash(source) ? series : series.Select((date, value) => value - RiskFreeOn(date));
        }

        if (Spec.Funded)
        {
            return series.Select((date, value) => value + RiskFreeOn(date));
        }

        return series;
    }

    /// <summary>The subject's variable less that of <c>minus</c>, before <c>horizon</c>.</summary>
    public Series SampleBeforeHorizon()
    {
        var sample = SampleOf(inputs.Subject);
        if (inputs.Minus is null)
        {
            return sample;
        }

        var subtracted = SampleOf(inputs.Minus);
        return sample.Select((date, value) => value - subtracted[date]);
    }

    /// <summary>Whether the variable is an account's return, from which the risk-free rate must not come off again.</summary>
    public bool IsAboveCash(StrategyOrFactor? source) => source?.Strategy is { IsAccount: true } && Definition.Variable.IsStrategyReturn;

    /// <summary>A source's own return, by day and in logs if the cell asks for that.</summary>
    public Series OwnReturns(StrategyOrFactor source) => InLogsIfAsked(Spec.Daily ? source.DailyReturns : source.Returns);

    public Series InLogsIfAsked(Series returns) => Spec.Log ? returns.Select((_, ret) => Math.Log(1 + ret)) : returns;

    /// <summary>The risk-free return, in the units of the sample.</summary>
    public double? RiskFreeOn(DateOnly date)
    {
        double? rate = Spec.Daily ? inputs.RiskFree.On(date, DaysInYear) : inputs.RiskFree.In(YearMonth.Of(date));
        if (rate is null)
        {
            return null;
        }

        return Spec.Log ? Math.Log(1 + rate.Value) : rate;
    }

    /// <summary>A rate per period of the sample, compounded to a year.</summary>
    public double? CompoundToYear(double? rate) => rate is { } each ? Math.Pow(1 + each, PeriodsPerYear) - 1 : null;

    /// <summary>Computes once for all the cells that differ only in their statistic, <c>term</c> or <c>level</c>.</summary>
    public T Once<T>(object what, Func<T> compute) => shared.Get((what, SharedKeys()), compute);

    /// <summary>Likewise, for a result that is also the same whatever the <c>number</c>.</summary>
    public T OnceForAllNumbers<T>(object what, Func<T> compute) => shared.Get((what, SharedKeys() with { Number = null }), compute);

    /// <summary>Computes once for all the cells that share results with this one and give the same key.</summary>
    public T OnceFor<T>(object key, Func<T> compute) => shared.Get(key, compute);

    /// <summary>Computes each month on all threads. A month gives a value for each of several series, or null for none.</summary>
    public Series[] ByMonth(MonthRange range, int count, Func<YearMonth, double?[]?> valuesIn)
    {
        var months = range.Months.ToList();
        var values = new double?[]?[months.Count];
        Parallel.For(0, months.Count, shared.Parallel, index => values[index] = valuesIn(months[index]));
        Series Part(int part) => Series.Of(months.Select((month, index) => (month.LastDay, values[index]?[part])));

        return [.. Enumerable.Range(0, count).Select(Part)];
    }

    private CellSpec SharedKeys()
    {
        bool isTermOfSample = Definition.Variable.NeedsKeys.HasFlag(CellKeys.Term);
        return Spec with { Statistic = "", Term = isTermOfSample ? Spec.Term : null, Level = null };
    }

    private Series ReadVariable(StrategyOrFactor? source)
    {
        if (source is not null && Definition.ReadsOwnReturn(source))
        {
            return Cut(OwnReturns(source), source);
        }

        var series = Definition.Variable.Formula(this, source);
        return Definition.Variable.IsPool ? series : Cut(series, source);
    }

    private Series ReadSample()
    {
        var sample = SampleBeforeHorizon();
        return Spec.Horizon is { } months ? RollingReturns.Of(sample, months, Spec.Log) : sample;
    }

    private Coverage? FindCoverage()
    {
        var parts = inputs.Regressors.Select(ReturnsOf).ToList();
        if (Definition.UsesVariable && !Definition.Variable.IsPool)
        {
            // A variable of the index is read without any strategy.
            parts.AddRange(inputs.Sampled.DefaultIfEmpty().Select(SampleOf));
        }
        else if (Definition.Needs(CellKeys.Strategy))
        {
            parts.AddRange(inputs.Sampled.Select(ReturnsOf));
        }

        if (inputs.Benchmark is { } benchmark)
        {
            parts.Add(benchmark.Excess.Monthly);
        }

        return parts.Count == 0 ? null : Coverage.Shared(parts.Select(series => new Coverage(series.Months)));
    }
}
