namespace Momentum.Stages.Reporting.Page.Sections;

/// <summary>What a section is built from. A table that it queries must be among those that <see cref="ReportInputs"/> reads.</summary>
internal sealed class ReportContext(ReportInputs inputs, Database database, ParallelOptions parallel)
{
    private const int LargestWholeGrid = 4;
    private const int LeadersOfAGrid = 3;
    private const int MostTearSheets = 12;

    public ReportInputs Inputs => inputs;

    public Database Database => database;

    public ParallelOptions Parallel => parallel;

    public StrategyRanking Ranking { get; } = new(inputs, database);

    public ListTables Lists { get; } = new(inputs, database);

    public ExhibitResults Exhibits { get; } = new(inputs, database);


    /// <summary>The user's strategies that have returns, the highest net Sharpe ratio first.</summary>
    public IReadOnlyList<StrategyResults> Own => field ??= [.. Ranking.Ranked().Where(strategy => strategy.Definition.Paper is null)];

    public IReadOnlyList<StrategyResults> WithTearSheets => field ??= ChooseTearSheets();

    /// <summary>The members of a grid share their place in the study.</summary>
    private List<StrategyResults> ChooseTearSheets()
    {
        static IEnumerable<StrategyResults> Leading(IEnumerable<StrategyResults> grid) =>
            grid.Count() > LargestWholeGrid ? StrategyRanking.Best(grid, LeadersOfAGrid) : grid;

        var grids = Own.GroupBy(strategy => strategy.Definition.Place.Where);
        var chosen = grids.SelectMany(Leading).ToHashSet();
        return [.. StrategyRanking.Best([.. Own.Where(chosen.Contains)], MostTearSheets)];
    }
}
