namespace Momentum.Stages.Markets;

/// <summary>Values in date order. A monthly one is dated by its month's last day.</summary>
internal sealed record Series(DateOnly[] Dates, double[] Values)
{
    public static Series Empty { get; } = new([], []);

    public int Count => Dates.Length;

    public IEnumerable<(DateOnly Date, double Value)> Points => Dates.Zip(Values);

    public IEnumerable<YearMonth> Months => Dates.Select(YearMonth.Of);

    public MonthRange Span => Count == 0 ? MonthRange.None : new(YearMonth.Of(Dates[0]), YearMonth.Of(Dates[^1]));

    public double? this[DateOnly date]
    {
        get
        {
            int at = Array.BinarySearch(Dates, date);
            return at >= 0 ? Values[at] : null;
        }
    }

    public double? this[YearMonth month] => this[month.LastDay];

    /// <summary>Leaves out the points without a finite value.</summary>
    public static Series Of(IEnumerable<(DateOnly Date, double? Value)> points)
    {
        var known = points.Where(point => point.Value is { } value && double.IsFinite(value)).ToList();
        return new([.. known.Select(point => point.Date)], [.. known.Select(point => point.Value!.Value)]);
    }

    /// <param name="database">Where to read.</param>
    /// <param name="rows">Selects a date and a value, in any order.</param>
    public static Series Load(Database database, Sql rows) =>
        Of(database.List(rows, row => (row.Date(0), row.OptionalDouble(1))).OrderBy(point => point.Item1));

    /// <summary>The series on the dates that all of them share.</summary>
    public static Series[] Align(params IReadOnlyList<Series> all)
    {
        DateOnly[] shared = [.. all[0].Dates.Where(date => all.All(series => series[date] is not null))];
        return [.. all.Select(series => new Series(shared, [.. shared.Select(date => series[date]!.Value)]))];
    }

    /// <summary>How many points are dated before the month begins.</summary>
    public int CountBefore(YearMonth month)
    {
        int at = Array.BinarySearch(Dates, month.FirstDay);
        return at >= 0 ? at : ~at;
    }

    public Series Within(MonthRange months)
    {
        var range = CountBefore(months.From)..Math.Max(CountBefore(months.From), CountBefore(months.Through + 1));
        return new(Dates[range], Values[range]);
    }

    public Series Select(Func<DateOnly, double, double?> value) => Of(Points.Select(point => (point.Date, value(point.Date, point.Value))));
}
