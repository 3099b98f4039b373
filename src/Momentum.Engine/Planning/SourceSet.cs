using Momentum.Stages.Ingest;
using Momentum.Readers.Files;
using Momentum.Readers.Reading;

namespace Momentum.Engine.Planning;

/// <summary>The study's files, found and hashed, and the tasks that read them.</summary>
internal sealed class SourceSet : IDisposable
{
    private readonly FileFinder finder;
    private readonly ParallelOptions parallel;
    private readonly Dictionary<ValueList<DataPath>, MembershipTask> memberships = [];

    public SourceSet(Study study, string folder, IngestOptions options, Downloads downloads, Warn warn)
    {
        (finder, parallel) = (new FileFinder(folder, downloads, warn), options.Parallel);
        var numbers = new AssetNumbers();
        List<FoundFile> Find(Source source) =>
            finder.Find(source.Paths, source.Place, file => new SourceReader(source, YearMonth.Latest, options.Memory, parallel).Try(file));
        Assets = [.. study.Assets.Select(source => new AssetsTask(source, Find(source), options, numbers))];
        Series = [.. study.Series.Select(source => new SeriesTask(source, Find(source), options))];
        foreach (var universe in study.Universes.Where(universe => universe.Rules.Membership.Count > 0))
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

    public MembershipTask? Membership(Universe universe) =>
        universe.Rules.Membership is { Count: > 0 } paths
            ? memberships.GetValueOrDefault(paths)
                ?? (memberships[paths] = new MembershipTask(universe, finder.Find(paths, universe.Place, file => MembershipTask.Read(universe, [file], (_, _) => { }))))
            : null;

    /// <summary>Small sources are read beside large ones. Of several bad ones, the first in the study is reported.</summary>
    public void Survey(Ledger ledger) => InOrder.Map([.. All], parallel, () => 0, (source, _) => source.Survey(ledger));

    public void Dispose() => All.ToList().ForEach(source => source.Dispose());
}
