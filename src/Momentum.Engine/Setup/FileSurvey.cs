using System.Text.RegularExpressions;
using Momentum.Stages.Ingest;
using Momentum.Readers.Files;
using Momentum.Readers.Reading;

namespace Momentum.Engine.Setup;

/// <summary>Files that belong in one entry of a study, and what they hold or why they cannot be read.</summary>
internal sealed record FileGroup(
    List<FoundFile> Files,
    bool SuggestsSeries,
    bool IsMembership,
    SourceContents? Contents,
    InputException? Problem
);

/// <summary>Works out which files belong together, and reads each group as a run would.</summary>
internal sealed partial class FileSurvey(RunOptions options)
{
    private static readonly Source Anything = new()
    {
        Place = new Place("these files", 0, 0),
        Name = "",
        Paths = [],
        IsSeries = true,
    };

    public List<FileGroup> Take(List<FoundFile> files) =>
        [
            .. files
                .Select(Classify)
                .GroupBy(each => each.Family)
                .Select(family =>
                {
                    var (_, _, suggestsSeries, problem) = family.First();
                    var group = new FileGroup(
                        [.. family.Select(each => each.File)],
                        suggestsSeries,
                        family.Key.StartsWith("membership", StringComparison.Ordinal),
                        null,
                        problem
                    );
                    return problem is not null || group.IsMembership ? group : Read(group);
                }),
        ];

    private static (FoundFile File, string Family, bool SuggestsSeries, InputException? Problem) Classify(FoundFile file)
    {
        string folder = Path.GetDirectoryName(file.Name) ?? "";
        try
        {
            using var files = new SourceFiles(Anything, new ParallelOptions { MaxDegreeOfParallelism = 1 }, (_, _) => { });
            var sheets = files.Recognise([file]);
            var found = sheets.FirstOrDefault() ?? throw new InputException(file.Name, "the archive holds no table.");
            var layout = found as Readers.Layouts.Layout;
            string family = layout switch
            {
                null when found is Readers.Formats.MembershipTable => $"membership {file.Name}",
                null when found is Readers.Formats.StaticTable => $"Datastream in {folder}",
                null => "CRSP",
                { Dialect: Readers.Layouts.Dialect.Crsp } => "CRSP",
                { SuggestsSeries: true } =>
                    $"series {FrequencyWords().Replace(Path.GetFileNameWithoutExtension(file.Name), "").ToUpperInvariant()}",
                { Dialect: Readers.Layouts.Dialect.Datastream } => $"Datastream in {folder}",
                { AssetColumn: not null } => $"long tables in {folder}",
                { Slots.Count: 1, Kind: not ValueKind.Levels } when sheets.Count == 1 => $"single assets in {folder}",
                _ => file.Name,
            };
            return (file, family, layout is { SuggestsSeries: true } or { Kind: ValueKind.Levels or ValueKind.Rates }, null);
        }
        catch (InputException problem)
        {
            return (file, file.Name, false, problem);
        }
    }

    /// <summary>What tells French's daily file from the monthly one that it goes with.</summary>
    [GeneratedRegex("_daily|_csv", RegexOptions.IgnoreCase)]
    private static partial Regex FrequencyWords();

    private FileGroup Read(FileGroup group)
    {
        try
        {
            var parallel = new ParallelOptions { MaxDegreeOfParallelism = options.Threads, CancellationToken = options.Cancellation };
            using var data = new SourceReader(Anything, YearMonth.Latest, new MemoryBudget(options.MemoryBytes / 4), parallel).Read(
                group.Files
            );

            // Rows that contradict each other show only when the months are put together.
            _ = new Readers.Returns.MonthWalker(data, Anything, YearMonth.Latest, null).Months().Count();
            return group with { Contents = data.Contents };
        }
        catch (InputException problem)
        {
            return group with { Problem = problem };
        }
    }
}
