namespace Momentum.Studies;

/// <summary>The months from one through another, both included. It is empty if they are the wrong way round.</summary>
public readonly record struct MonthRange(YearMonth From, YearMonth Through)
{
    public static MonthRange All { get; } = new(YearMonth.Earliest, YearMonth.Latest);

    public static MonthRange None { get; } = new(YearMonth.Latest, YearMonth.Earliest);

    public int Count => Math.Max(0, Through - From + 1);

    public IEnumerable<YearMonth> Months
    {
        get
        {
            for (var month = From; month <= Through; month++)
            {
                yield return month;
            }
        }
    }

    /// <summary>The runs of months that are missing between these, which are in order.</summary>
    public static IEnumerable<MonthRange> Gaps(IReadOnlyList<YearMonth> months) =>
        months.Zip(months.Skip(1), (before, after) => new MonthRange(before + 1, after - 1)).Where(gap => gap.Count > 0);

    /// <summary>The unbroken runs among these months, in order.</summary>
    public static List<MonthRange> Runs(IEnumerable<YearMonth> months)
    {
        var runs = new List<MonthRange>();
        foreach (var month in months.Distinct().Order())
        {
            if (runs.Count > 0 && runs[^1].Through == month - 1)
            {
                runs[^1] = runs[^1] with { Through = month };
            }
            else
            {
                runs.Add(new MonthRange(month, month));
            }
        }

        return runs;
    }

    public bool Contains(YearMonth month) => month >= From && month <= Through;

    public MonthRange Within(MonthRange other) => new(YearMonth.Max(From, other.From), YearMonth.Min(Through, other.Through));

    /// <summary>The shortest range that holds both.</summary>
    public MonthRange Span(MonthRange other)
    {
        if (Count == 0)
        {
            return other;
        }

        return other.Count == 0 ? this : new(YearMonth.Min(From, other.From), YearMonth.Max(Through, other.Through));
    }

    public MonthRange StartingAt(YearMonth month) => this with { From = YearMonth.Max(From, month) };

    public override string ToString() =>
        (From == YearMonth.Earliest, Through == YearMonth.Latest, Count) switch
        {
            (true, true, _) => "all months",
            (true, false, _) => $"up to {Through}",
            (false, true, _) => $"from {From}",
            (_, _, 0) => "no months",
            (_, _, 1) => $"{From}",
            _ => $"{From} to {Through}",
        };
}
