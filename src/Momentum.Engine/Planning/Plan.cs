using Momentum.Stages.Evaluation;
using Momentum.Stages.Ingest;
using Momentum.Stages.Reporting;
using Momentum.Stages.Reporting.Page;
using Momentum.Stages.Screening;

namespace Momentum.Engine.Planning;

/// <summary>The tasks that a study needs, given what its files hold. Planning reads no result and writes nothing.</summary>
internal sealed class Plan
{
    private readonly List<WorkTask> tasks = [];
    private readonly HashSet<WorkTask> added = [];
    private readonly HashSet<string> names = [];
    private readonly string file;

    public Plan(Study study, SourceSet sources, TableCache cache, YearMonth lastInput, AuditSettings? audit, WarningList warnings)
    {
        file = study.File;
        var series = new SeriesFinder(study, sources, cache);
        series.ConnectExchangeRates();
        study.Roles.ToList().ForEach(binding => series.Playing(binding.Role));
        var universes = new UniversePlanner(study, sources, cache, audit, warnings.Add);
        var factors = new FactorPlanner(sources, series, universes, cache, warnings.Add);
        var planner = new StrategyPlanner(
            study,
            cache,
            universes,
            series,
            factors,
            new SortPlanner(factors, audit?.Peek ?? 0),
            lastInput
        );

        Add(sources.All);
        var own = study
            .Universes.Where(universe =>
                !universe.IsPreset && study.Assets.Count > 0 && (audit is null || universe.Name == Universe.Default)
            )
            .Select(universe => SeriesFinder.Demand(universe.Place, $"the universe {universe.Name}", () => universes[universe.Name]))
            .ToList();
        Add(own.Select(universe => universe.Task));
        if (study.Strategies.Count == 0 && own.FirstOrDefault()?.Market is { } market && market.Has(Field.MarketValue))
        {
            SeriesFinder.Demand(own[0].Definition.Place, "building factors", () =>
            {
                UniversePlanner.RequireOneCurrency(market);
                return 0;
            });
        }

        Add([factors.Catalog(own.FirstOrDefault())]);
        Strategies = [.. study.Strategies.Select(strategy => PlanStrategy(strategy, planner)).OfType<StrategyResults>()];
        Add(Strategies.Select(strategy => strategy.Task));
        var used = Strategies.Select(strategy => strategy.Portfolio?.Universe).OfType<InvestableUniverse>().Distinct();
        foreach (string caveat in used.Select(UniversePlanner.CurrencyCaveat).OfType<string>())
        {
            warnings.Add(WarningKind.Currency, caveat);
        }

        foreach (string message in EmptyPeriods(sources))
        {
            warnings.Add(WarningKind.NoReturns, message);
        }

        foreach (var universe in study.Universes.Where(universe => universe.Uninherited.Count > 0))
        {
            warnings.Add(
                WarningKind.UninheritedRules,
                $"The universe {universe.Name} does not take {Words.List(universe.Uninherited)} from [universe]. "
                    + $"To start from those settings, add like = \"default\" under [universe.{universe.Name}]."
            );
        }

        var exhibits = new ExhibitPlanner(study, planner, Strategies, factors, sources.IsSynthetic);
        var families = study
            .Papers.Select(paper => (string?)paper.Name)
            .Prepend(null)
            .Select(paper => (Paper: paper, Members: Strategies.Where(strategy => strategy.Definition.Paper == paper).ToList()))
            .ToList();
        Exhibits = [.. study.Exhibits.Select(exhibits.Plan)];
        Add([.. families.Select(family => new StatisticsTask(family.Paper, family.Members, factors.OptionalRiskFree)), .. Exhibits]);

        (Study, Suspects, Warnings) = (study, [.. universes.Suspects], warnings.All);
        var reported = Exhibits.Select(task => new PlannedExhibit(task.Exhibit, task)).ToList();
        Report = new ReportInputs(study, sources.IsSynthetic, sources.Files, Strategies, reported, [.. tasks], Warnings, Skipped);
        Add([
            new ReportTask(Report),
            new TableFilesTask(Report),
            .. families.Select(family => new ChangesTask(family.Paper, family.Members)),
        ]);
    }

    public Study Study { get; }

    /// <summary>Each after the tasks it reads.</summary>
    public IReadOnlyList<WorkTask> Tasks => tasks;

    public IReadOnlyList<StrategyResults> Strategies { get; }

    /// <summary>The strategies of presets that the data cannot make, with what each needs.</summary>
    public List<(string Strategy, string Need)> Skipped { get; } = [];

    public IReadOnlyList<ExhibitTask> Exhibits { get; }

    public IReadOnlyList<SuspectsTask> Suspects { get; }

    public IReadOnlyList<Warning> Warnings { get; }

    public ReportInputs Report { get; }

    /// <summary>The tasks of the stages up to this one, without those that wait on a later stage.</summary>
    public List<WorkTask> Until(string stage)
    {
        var (stages, kept) = (Catalog.Stages.Take(Catalog.Stages.ToList().IndexOf(stage) + 1).ToHashSet(), new HashSet<WorkTask>());
        return
        [
            .. tasks.Where(task => stages.Contains(task.Stage) && task.Reads.All(input => kept.Contains(input.Task)) && kept.Add(task)),
        ];
    }

    private IEnumerable<string> EmptyPeriods(SourceSet sources)
    {
        var span = sources.All.OfType<SourceTask>().Aggregate(MonthRange.None, (all, source) => all.Span(source.Contents.Months));
        return Strategies
            .Where(strategy => strategy.Definition.Paper is null)
            .SelectMany(strategy => strategy.Definition.Periods)
            .Where(period => period.Months.Within(span).Count == 0)
            .Select(period => $"The period {period.Name} ({period.Months}) lies outside the data, which cover {span}.");
    }

    private StrategyResults? PlanStrategy(Strategy definition, StrategyPlanner planner)
    {
        try
        {
            var strategy = planner[definition.Name];
            strategy.Task.Require(strategy.Definition.Sample);
            return strategy;
        }
        catch (UnavailableException missing)
        {
            Skipped.AddRange(
                !definition.IsOptional ? throw new InputException(definition.Place, $"{definition.Name} needs {missing.Message}")
                : missing.IsWorthListing ? [(definition.Name, missing.Message)]
                : []
            );
            return null;
        }
    }

    private void Add(IEnumerable<WorkTask> wanted)
    {
        foreach (var task in wanted.Where(added.Add))
        {
            Add(task.Reads.Select(input => input.Task));
            if (!names.Add(task.Name))
            {
                throw new InputException(file, $"two parts of the study would both be stored as \"{task.Name}\". Rename the source, universe or exhibit that it names.");
            }

            tasks.Add(task);
        }
    }
}
