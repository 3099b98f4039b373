using Momentum.Readers.Files;
using Momentum.Readers.Formats;
using Momentum.Readers.Reading;
using Momentum.Stages.Ingest;

namespace Momentum.Engine.Planning;

/// <summary>The study's files, found and hashed, and the tasks that read them.</summary>
internal sealed class SourceSet : IDisposable
{
    private readonly FileFinder finder;
    private readonly ParallelOptions parallel;
    private readonly Dictionary<ValueList<DataPath>, MembershipTask> memberships = [];

    public SourceSet(Study study, string folder, IngestOptions options, Downloads downloads, Warn warn)
    {
        finder = new FileFinder(folder, downloads, warn);
        parallel = options.Parallel;
        List<FoundFile> Find(Source source)
        {
            FileFormats.CheckWord(source);
            void Try(FoundFile download) => new SourceReader(source, YearMonth.Latest, options.Memory, parallel).Try(download);
            var files = finder.Find(source.Paths, source.Place, Try);
            files.RemoveAll(file => source.Exclude.Any(file.Matches));
            return files;
        }

        var numbers = new AssetNumbers();
        Assets = [.. study.Assets.Select(source => new AssetsTask(source, Find(source), options, numbers))];
        string? riskFree = study.Roles.FirstOrDefault(binding => binding.Role == Role.RiskFree)?.Series;
        Series = [.. study.Series.Select(source => new SeriesTask(source, Find(source), options, riskFree))];
        foreach (var universe in study.AllUniverses.Where(universe => universe.Rules.Membership.Count > 0))
        {
            Membership(universe);
        }
    }

    public IReadOnlyList<AssetsTask> Assets { get; }

    public IReadOnlyList<SeriesTask> Series { get; }

    public IEnumerable<SourceTask> All => [.. Assets, .. Series];

    public bool IsSynthetic => All.Any(source => source.Contents.IsSynthetic);

    public IReadOnlyList<string> Countries =>
        [.. Assets.SelectMany(source => source.Contents.Countries).Where(name => name.Length > 0).Distinct().Order(StringComparer.Ordinal)];

    public IReadOnlyList<FileInput> Files =>
        [.. All.SelectMany(source => source.Files).Concat(memberships.Values.SelectMany(task => task.Files)).Distinct()];

    /// <summary>Where on disk each input is.</summary>
    public IReadOnlyCollection<string> Paths => finder.Paths;

    public MembershipTask? Membership(Universe universe)
    {
        var paths = universe.Rules.Membership;
        if (paths.Count == 0)
        {
            return null;
        }

        if (!memberships.TryGetValue(paths, out var task))
        {
            var files = finder.Find(paths, universe.Place, download => MembershipTask.Read(universe, [download], (_, _) => { }));
            task = new MembershipTask(universe, files);
            memberships[paths] = task;
        }

        return task;
    }

    /// <summary>Small sources are read beside large ones. Of several bad ones, the first in the study is reported.</summary>
    public void Survey(Ledger ledger) => InOrder.Map(All.ToList(), parallel, source => source.Survey(ledger));

    public void Dispose()
    {
        foreach (var source in All)
        {
            source.Dispose();
        }
    }
}
