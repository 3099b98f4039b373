namespace Momentum.Studies;

/// <summary>A table or figure, with its panels, rows and columns multiplied out into entries.</summary>
public sealed record Exhibit(Place Place, string Name, ExhibitKind Kind, string Title, ValueList<Entry> Entries)
{
    public string? Paper { get; init; }

    public string? Note { get; init; }

    /// <summary>The headings over the row labels.</summary>
    public ValueList<string> Stub { get; init; } = [];

    /// <summary>Which cells are cut to the months that they all have.</summary>
    public SameMonths SameMonths { get; init; }

    /// <summary>A cell with fewer months is left blank.</summary>
    public int MinMonths { get; init; }
}

public enum SameMonths
{
    None,
    Panel,
    Row,
}

/// <summary>What a cell's cost is charged on.</summary>
public enum CostBasis
{
    /// <summary>The value traded, after the month's returns have moved the weights.</summary>
    Turnover,

    /// <summary>The change of target weights, as in Suh (2017).</summary>
    TradeVolume,
}

public enum ExhibitKind
{
    Table,
    Lines,
    Bars,
    Points,
}

/// <summary>One cell of a table, or one curve of a figure, where <paramref name="Column"/> is its legend.</summary>
public sealed record Entry(string Panel, ValueList<string> Row, string Column, Question Question, Display Display, double? Published)
{
    /// <summary>Its row among those of all panels, and its column, each counted from zero.</summary>
    public (int Row, int Column) Place { get; init; }

    /// <summary>The keys that only some statistics use, each with the place that sets it. A preset's are not kept.</summary>
    public ValueList<(string Key, Place Place)> Options { get; init; } = [];
}

/// <summary>How an answer is shown.</summary>
public sealed record Display(double Scale, int Decimals, string? XLabel, string? YLabel, bool LogScale);

/// <summary>A statistic or curve, and what it is computed on.</summary>
public sealed record Question
{
    public required Place Place { get; init; }

    public required string Statistic { get; init; }

    /// <summary>A strategy or a factor.</summary>
    public string? Strategy { get; init; }

    public string Variable { get; init; } = "ret";

    /// <summary>The other side of a correlation or a test.</summary>
    public string? Versus { get; init; }

    /// <summary>A strategy whose returns are subtracted first.</summary>
    public string? Minus { get; init; }

    /// <summary>A strategy to whose months the sample is cut, where the data can make it.</summary>
    public string? During { get; init; }

    /// <summary>Regressors or candidate factors. In a model comparison, those within one item exclude each other.</summary>
    public ValueList<ValueList<string>> On { get; init; } = [];

    /// <summary>Which part of a result with several parts.</summary>
    public string? Term { get; init; }

    public MonthRange Months { get; init; } = MonthRange.All;

    /// <summary>Whose factors are meant; by default those of the strategy's universe.</summary>
    public string? Universe { get; init; }

    public string? Country { get; init; }

    /// <summary>Less the risk-free return.</summary>
    public bool Excess { get; init; }

    /// <summary>Plus the risk-free return, as for a dollar of collateral.</summary>
    public bool Funded { get; init; }

    public bool Log { get; init; }

    /// <summary>Whether a leg's log return is the mean of its members' log returns, and not the log of its own.</summary>
    public bool LogOfMembers { get; init; }

    public bool Daily { get; init; }

    /// <summary>Months of a rolling return.</summary>
    public int? Horizon { get; init; }

    /// <summary>Newey-West lags of a regression: null for plain errors, -1 for the holding period less one.</summary>
    public int? Lags { get; init; }

    /// <summary>A group, a condition or a place in a ranking, from one.</summary>
    public int? Number { get; init; }

    /// <summary>A probability: a quantile, a tail or a level of significance.</summary>
    public double? Level { get; init; }

    /// <summary>The multiple of the market's Sharpe ratio that a model comparison expects.</summary>
    public double Prior { get; init; } = 1.5;

    /// <summary>The prior under which models are ranked, if not the cell's own.</summary>
    public double? RankPrior { get; init; }

    public double? Cost { get; init; }

    public CostBasis CostOn { get; init; }

    /// <summary>Strategies and factors without which the cell is left out.</summary>
    public ValueList<string> Requires { get; init; } = [];

    /// <summary>Whether a test's target return is the strategy's own mean, not that of the one it is compared with.</summary>
    public bool OwnTarget { get; init; }

    /// <summary>The strategies and factors that it reads.</summary>
    public IEnumerable<string> Names() =>
        ((string?[])[Strategy, Versus, Minus, During]).OfType<string>().Concat(On.SelectMany(names => names)).Concat(Requires);
}
