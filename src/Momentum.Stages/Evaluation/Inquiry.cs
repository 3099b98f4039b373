using System.Collections.Concurrent;
using Momentum.Stages.Evaluation.Measures;

namespace Momentum.Stages.Evaluation;

/// <summary>A strategy or a factor, as the subject of a statistic.</summary>
internal sealed record Operand(string Name, StrategyResults? Strategy, StoredSeries? Factor)
{
    /// <summary>Without the preset's prefix.</summary>
    public string ShortName => Strategy?.Definition.Paper is { } paper ? Name[(paper.Length + 1)..] : Name;

    public string Label => Strategy?.Definition.Label ?? ShortName;

    public string? LookAhead => Strategy?.LookAhead;

    public MonthRange Sample => Strategy?.Definition.Sample ?? MonthRange.All;

    public Series Returns => Strategy?.Returns ?? Factor!.Monthly;
}

/// <summary>A question with everything that it names connected.</summary>
internal sealed record Inquiry(Question Question, long Seed)
{
    public Operand? Subject { get; init; }

    public Operand? Versus { get; init; }

    public Operand? Minus { get; init; }

    public Operand? During { get; init; }

    public Operand[][] On { get; init; } = [];

    public RiskFree RiskFree { get; init; } = new(null);

    public PartialMoments? Moments { get; init; }

    public InvestableUniverse? Universe { get; init; }

    public string Country { get; init; } = Study.AllCountries;

    public Need Needs { get; init; }

    /// <summary>The months that it shares with the cells it is compared with, where the exhibit asks for that.</summary>
    public Coverage? SameMonths { get; init; }

    /// <summary>A cohort is judged over the months that it is held, and a condition by the one that follows it.</summary>
    public YearMonth LastMonthRead =>
        MonthlyTask
            .Shift(
                MonthsOf(Needs.HasFlag(Need.Sample) || ReadsHoldings ? Subject : null, Question.Months),
                0,
                Math.Max(1, Needs.HasFlag(Need.Outcomes) ? Strategy.Portfolio!.Holding.Months - 1 : 0)
            )
            .Through;

    /// <summary>Results that several cells of an exhibit share.</summary>
    public ConcurrentDictionary<object, Lazy<object?>> Shared { get; init; } = [];

    public StrategyResults Strategy => Subject!.Strategy!;

    public IEnumerable<Operand> Operands =>
        ((Operand?[])[Subject, Versus, Minus]).OfType<Operand>().Concat(On.SelectMany(category => category));

    /// <summary>The operands whose variable is read. Regressors and candidate factors give only their returns.</summary>
    private IEnumerable<Operand> Sampled =>
        ((Operand?[])[Subject, Minus, Needs.HasFlag(Need.Versus) ? Versus : null]).OfType<Operand>();

    /// <summary>The months that the answer rests on; null for one that reads no returns.</summary>
    public Coverage? Coverage => Once($"coverage {Needs}", FindCoverage, keepNumber: true);

    /// <summary>The operands, and what only sets their months.</summary>
    public IEnumerable<Operand> Involved => During is null ? Operands : Operands.Append(During);

    public IEnumerable<Input> Inputs =>
        [
            .. Involved.SelectMany(operand => operand.Strategy?.Inputs ?? operand.Factor!.Inputs),
            .. RiskFree.Inputs,
            .. Moments?.Inputs ?? [],
            .. Universe?.Inputs ?? [],
            .. Sampled.Where(_ => ReadsHoldings).SelectMany(operand => operand.Strategy?.Portfolio?.Cohorts.Inputs ?? []),
            .. Operands
                .Select(operand => operand.Strategy?.Filter)
                .OfType<Filtering>()
                .Where(_ => ReadsHoldings)
                .SelectMany(tasks => (Input[])[tasks.Filter.Output(Tables.Thresholds), tasks.Search.Output(Tables.SignalRatios)]),
        ];

    /// <summary>The subject's variable over the months asked for, after every transformation that the question names.</summary>
    public Series Sample =>
        Once(
            "sample",
            () => Minus is null ? Rolled(SampleOf(Subject)) : Rolled(Subtract(SampleOf(Subject), SampleOf(Minus))),
            keepNumber: true
        );

    /// <summary>The sample as simple returns, which compound.</summary>
    public double[] SimpleReturns => Question.Log ? [.. Sample.Values.Select(value => Math.Exp(value) - 1)] : Sample.Values;

    public MonthRange MonthsOf(Operand? operand)
    {
        var months = Question.Months.Within(SameMonths?.Span ?? MonthRange.All);
        if (During?.Returns.Span.Within(During.Sample) is { Count: > 0 } shared)
        {
            months = months.Within(shared);
        }

        return MonthsOf(operand, months);
    }

    /// <summary>The part of an operand's series that the question asks for.</summary>
    public Series Cut(Series series, Operand? operand)
    {
        series = series.Within(MonthsOf(operand));
        return SameMonths is null ? series : series.Select((date, value) => SameMonths.Contains(YearMonth.Of(date)) ? value : null);
    }

    public Series SampleOf(Operand? operand)
    {
        var variable = Variables.All[StandsAsItIs(operand) ? "ret" : Question.Variable];
        var series = variable.Read(StandsAsItIs(operand) ? Plain : this, operand, MonthsOf(operand));
        if (!variable.IsPool)
        {
            series = Cut(series, operand);
        }

        return Question.Excess ? series.Select((date, value) => value - Safe(date))
            : Question.Funded ? series.Select((date, value) => value + Safe(date))
            : series;
    }

    /// <summary>The risk-free return, in the units of the sample.</summary>
    public double? Safe(DateOnly date) =>
        (Question.Daily ? RiskFree.On(date) : RiskFree.In(YearMonth.Of(date))) is { } rate
            ? Question.Log
                ? Math.Log(1 + rate)
                : rate
            : null;

    /// <summary>The plain monthly returns of a regressor or candidate factor.</summary>
    public Series ReturnsOf(Operand operand) => Cut(operand.Returns, operand);

    /// <summary>Computes once for all the cells that differ only in which part of the result they show.</summary>
    public T Once<T>(string what, Func<T> compute, bool keepNumber = false) =>
        (T)
            Shared
                .GetOrAdd(
                    (what, Question with { Statistic = "", Term = null, Level = null, Number = keepNumber ? Question.Number : null }),
                    _ => new Lazy<object?>(() => compute())
                )
                .Value!;

    /// <summary>What the data would need in order to answer; null if nothing.</summary>
    public string? Lacks()
    {
        if (Sampled.Select(Lacks).FirstOrDefault(need => need is not null) is { } ofOperand)
        {
            return ofOperand;
        }

        if (Needs.HasFlag(Need.Filter) && (Versus?.Strategy ?? Subject?.Strategy)?.Filter is null)
        {
            return $"a filtered strategy, which {(Versus ?? Subject)!.ShortName} is not.";
        }

        if (Needs.HasFlag(Need.MarketValues) && !Universe!.Market.Has(Field.MarketValue))
        {
            return "market values. Add a market_value column to the assets.";
        }

        return null;
    }

    private bool ReadsHoldings => Needs.HasFlag(Need.Members);

    /// <summary>The same question without what only holdings can answer.</summary>
    private Inquiry Plain => this with { Question = Question with { Cost = null, LogOfMembers = false } };

    /// <summary>A factor or a bare spread has no legs, groups or costs, so beside any return of the subject it gives its own.</summary>
    private bool StandsAsItIs(Operand? operand) =>
        operand is not null && operand != Subject && operand.Strategy?.HasLegs != true && Variables.All[Question.Variable].IsReturn;

    private string? Lacks(Operand operand)
    {
        var strategy = operand.Strategy;
        if (Needs.HasFlag(Need.Daily) && (strategy?.HasDaily ?? operand.Factor?.HasDaily) != true)
        {
            return $"daily returns of {operand.ShortName}. Add daily files to its source.";
        }

        if (StandsAsItIs(operand))
        {
            return null;
        }

        if ((Needs & (Need.Holdings | Need.Members)) != 0 && strategy?.Portfolio is null)
        {
            return $"the holdings of {operand.ShortName}, and a ready-made series has none. Build it from [[assets]].";
        }

        if (Needs.HasFlag(Need.Legs) && strategy?.HasLegs != true)
        {
            return $"the two legs of {operand.ShortName}, which is only a spread.";
        }

        if (Needs.HasFlag(Need.Scaled) && (strategy is null || strategy.Root == strategy))
        {
            return $"a scaled strategy, which {operand.ShortName} is not.";
        }

        if (Needs.HasFlag(Need.Unscaled) && strategy?.Root != strategy)
        {
            return $"an unscaled sort for its members' log returns, and {operand.ShortName} is scaled. Use log = true.";
        }

        if (Needs.HasFlag(Need.Sample) && Variables.All[Question.Variable].Needs.HasFlag(Need.Filter) && strategy?.Filter is null)
        {
            return $"a filtered strategy, which {operand.ShortName} is not.";
        }

        return null;
    }

    private Coverage? FindCoverage()
    {
        var parts = On.SelectMany(category => category).Select(ReturnsOf).ToList();
        if (Needs.HasFlag(Need.Sample) && !Variables.All[Question.Variable].IsPool)
        {
            parts.AddRange(Sampled.DefaultIfEmpty().Select(SampleOf));
        }
        else if (Needs.HasFlag(Need.Strategy))
        {
            parts.AddRange(Sampled.Select(ReturnsOf));
        }

        return parts.Count == 0 ? null : Coverage.Shared(parts.Select(series => new Coverage(series.Months)));
    }

    private static MonthRange MonthsOf(Operand? operand, MonthRange asked) => asked.Within(operand?.Sample ?? MonthRange.All);

    private static Series Subtract(Series from, Series other) => from.Select((date, value) => value - other[date]);

    /// <summary>A rolling return needs every month of its window.</summary>
    private Series Rolled(Series series) =>
        Question.Horizon is not { } months
            ? series
            : Series.Of(
                series.Dates.Select(
                    (date, last) =>
                    {
                        bool isWhole =
                            last >= months - 1 && YearMonth.Of(date) - YearMonth.Of(series.Dates[last - months + 1]) == months - 1;
                        double[] window = isWhole ? series.Values[(last - months + 1)..(last + 1)] : [];
                        return (
                            date,
                            !isWhole ? (double?)null
                            : Question.Log ? window.Sum()
                            : window.Aggregate(1.0, (growth, ret) => growth * (1 + ret)) - 1
                        );
                    }
                )
            );
}
