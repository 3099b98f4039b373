using System.Globalization;
using System.Text;
using Momentum.Stages.Ingest;
using Momentum.Readers.Cells;
using Momentum.Readers.Files;

namespace Momentum.Engine.Setup;

/// <summary>Looks at files, says what it recognised, and writes a commented study that runs on them.</summary>
public sealed class StudyDraft
{
    private readonly StringBuilder text = new();
    private readonly List<string> findings = [];
    private readonly HashSet<string> names = [];
    private readonly List<(string Path, List<FoundFile> Files)> given;

    /// <param name="paths">Files, folders, globs or addresses.</param>
    /// <param name="folder">Where the study will be, which its paths are relative to.</param>
    /// <param name="options">Threads and memory for reading the files.</param>
    public StudyDraft(IReadOnlyList<string> paths, string folder, RunOptions options)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var finder = new FileFinder(folder, new Downloads(options.CacheFolder, Note, options.Cancellation), Note);
        given = [.. paths.Select(path => (path, finder.Find([new DataPath(path)], new Place($"{new DataPath(path)}", 0, 0), _ => { })))];
        var groups = new FileSurvey(options).Take([.. given.SelectMany(each => each.Files).DistinctBy(file => file.Path)]);
        var read = groups.FindAll(group => group.Contents is not null);
        var assets = read.Where(group => !group.SuggestsSeries && group.Contents!.Assets > 1)
            .OrderByDescending(group => group.Contents!.Assets)
            .ToList();
        assets = assets.Count > 0 ? assets : [.. read.Where(IsPortfolios).Take(1)];
        if (read.Count == 0)
        {
            throw groups.Select(group => group.Problem).FirstOrDefault(problem => problem is not null)
                ?? new InputException($"{new DataPath(paths[0])}", "there are no prices, returns or series here. Name a file that has some.");
        }

        text.Append(
            $"# Written by `momentum init`. Run it with `momentum run`.\n\n# To make a paper's tables too, name it here:\n# papers = [{string.Join(", ", StudyFile.Presets.Select(Quote))}]\n"
        );
        string[] sources = [.. assets.Select(group => Entry(group, isSeries: false))];
        var series = read.Except(assets)
            .Select(group =>
                (Name: Entry(group, isSeries: true, assets.Select(each => each.Contents!).ToList()), Contents: group.Contents!)
            )
            .ToList();
        foreach (var group in groups.Where(group => group.Problem is not null))
        {
            findings.Add($"left out: {group.Problem!.Message}");
            text.Append($"\n# Left out: {Comment(group.Problem.Message)}\n# [[assets]]\n# path = {Comment(PathOf(group))}\n");
        }

        text.Append(
            assets.Count > 0 ? Sorted(assets[0].Contents!, sources, groups.FindAll(group => group.IsMembership)) : Supplied(series)
        );
    }

    public IReadOnlyList<string> Findings => findings;

    public string Text => text.ToString().ReplaceLineEndings("\n");

    private void Note(WarningKind kind, string message) => findings.Add(message);

    private static bool IsPortfolios(FileGroup group) =>
        group.Contents!.Assets >= 6
        && group.Contents.Columns.All(column =>
            column.Kind is ValueKind.Percent or ValueKind.Returns
            && !column.Name.Contains("PRIOR", StringComparison.Ordinal)
            && Header.Key(column.Name) is not ("mktrf" or "usa")
        );

    private static string Quote(string value) =>
        $"\"{string.Concat(value.Select(letter => letter is '"' or '\\' ? $"\\{letter}" : char.IsControl(letter) ? $"\\u{(int)letter:X4}" : $"{letter}"))}\"";

    private static string Comment(string words) => Stages.Reporting.Formats.PlainFormat.Safe(words);

    private static string Supplied(List<(string Name, SourceContents Contents)> series)
    {
        var columns = series
            .SelectMany(each =>
                each.Contents.Columns.Where(column => column.Kind != ValueKind.Levels)
                    .Select(column => (Key: Header.Key(column.Name), Name: Quote($"{each.Name}.{column.Name}")))
            )
            .ToList();
        string? Named(string key) => columns.Find(column => column.Key == key).Name;
        string? recipe =
            Named("hiprior") is { } winners && Named("loprior") is { } losers ? $"long = {winners}\nshort = {losers}"
            : (Named("mom") ?? columns.FirstOrDefault().Name) is { } only ? $"series = {only}"
            : null;
        return recipe is null
            ? ""
            : $"\n# With no cross-section to sort, the strategy is a ready-made series.\n[strategy.supplied]\n{recipe}\n";
    }

    private string Sorted(SourceContents contents, string[] sources, List<FileGroup> memberships)
    {
        int months = contents.Months.Count,
            formation = Math.Clamp(months - 3, 1, 11),
            skip = months > 3 ? 1 : 0;
        string[] countries = [.. contents.Countries.Where(name => name.Length > 0)];
        bool isMixed = countries.Length > 1 && contents.Currencies is not [not ""];
        memberships.ForEach(group => findings.Add($"{group.Files[0].Name}: index membership"));
        string?[] universe =
        [
            sources.Length > 1 ? $"sources = [{Quote(sources[0])}]  # the largest; add others to rank them together" : null,
            $"screens = [{string.Join(", ", ((string[])["spikes", "reversals", .. contents.HasStatics ? ["static"] : Array.Empty<string>(), .. contents.Layouts.Any(layout => layout.StartsWith("Datastream", StringComparison.Ordinal)) ? ["stale"] : Array.Empty<string>()]).Select(Quote))}]  # data errors; each removal is logged",
            isMixed ? $"countries = [{Quote(countries[0])}]  # to join countries, state one currency under [[assets]]" : null,
            contents.Has(Field.ShareCode) ? "# share_codes = [10, 11]  # US common shares" : null,
            contents.Has(Field.Price) ? "# min_price = 1" : null,
            .. memberships.Select(group => $"# membership = {Comment(PathOf(group))}"),
        ];
        return $"""

            [universe]
            {string.Join('\n', universe.OfType<string>())}

            # Rank on the return of {Words.Count(
                formation,
                "month"
            )}, skip {skip}, and hold winners against losers. A list, as in holding = [1, 6], makes a grid.
            [strategy.mom]
            formation = {formation}
            skip = {skip}
            holding = 1
            groups = {(contents.Assets / (isMixed ? countries.Length : 1)) switch
            {
                >= 100 => 10,
                >= 25 => 5,
                >= 6 => 3,
                _ => 2,
            }}
            {(contents.Has(Field.MarketValue) ? "# weights = \"value\"\n" : "")}# cost = 0.002  # one way, as a fraction of the value traded

            """;
    }

    /// <summary>A folder or glob stays as it was given where all of it is one entry, so that new files are picked up.</summary>
    private string PathOf(FileGroup group) =>
        given.Find(each => each.Files.SequenceEqual(group.Files)).Path is { } whole ? Quote(whole.Replace('\\', '/'))
        : group.Files is [var only] ? Quote(AsGiven(only))
        : $"[{string.Join(", ", group.Files.Select(file => Quote(AsGiven(file))))}]";

    /// <summary>A download's name hides its secrets, and the study needs them.</summary>
    private string AsGiven(FoundFile file) =>
        given.Find(each => new DataPath(each.Path).IsAddress && each.Files.Contains(file)).Path ?? Tidy(file.Name);

    private static string Tidy(string name) => name.StartsWith("./", StringComparison.Ordinal) ? name[2..] : name;

    private string Entry(FileGroup group, bool isSeries, List<SourceContents>? assets = null)
    {
        var contents = group.Contents!;
        string stem = group.Files.Count > 2 && !isSeries ? "assets" : Path.GetFileNameWithoutExtension(group.Files[0].Name);
        stem = string.Join(
            '_',
            string.Concat(stem.ToLowerInvariant().Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'))
                .Split('_', StringSplitOptions.RemoveEmptyEntries)
        )
            is { Length: > 0 } clean
            ? clean
            : "data";
        string name = Enumerable.Range(1, int.MaxValue).Select(turn => turn == 1 ? stem : $"{stem}_{turn}").First(names.Add);
        string what =
            $"{string.Join("; ", contents.Layouts)}; {Words.Count(contents.Assets, isSeries ? "column" : "asset")}, {YearMonth.Of(contents.FirstDate)} to {YearMonth.Of(contents.LastDate)}";
        findings.Add($"{Tidy(group.Files[0].Name)}{(group.Files.Count > 1 ? $" and {group.Files.Count - 1} more" : "")}: {what}");
        text.Append(
            $"\n# {Comment(what)}\n{(isSeries ? $"[series.{name}]" : $"[[assets]]\nname = {Quote(name)}")}\npath = {PathOf(group)}\n"
        );
        if (
            isSeries
            && assets!.SelectMany(each => each.Countries).Where(country => country.Length > 0).Distinct().Count() > 1
            && contents.Layouts[0].StartsWith("Kenneth", StringComparison.Ordinal)
        )
        {
            text.Append(
                $"country = {(name.Contains("developed", StringComparison.Ordinal) || name.Contains("global", StringComparison.Ordinal) ? "\"all\"" : "\"US\"")}  # whose factors these are; check this\n"
            );
        }

        return name;
    }
}
