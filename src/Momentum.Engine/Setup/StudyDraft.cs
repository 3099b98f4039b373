using System.Globalization;
using Momentum.Readers.Cells;
using Momentum.Readers.Files;

namespace Momentum.Engine.Setup;

/// <summary>Looks at files, says what it recognised, and writes a commented study that runs on them.</summary>
public sealed class StudyDraft
{
    private readonly List<string> lines = [];
    private readonly List<string> findings = [];
    private readonly HashSet<string> names = [];
    private readonly DraftPaths paths;

    /// <param name="given">Files, folders, globs or addresses.</param>
    /// <param name="folder">Where the study will be, which its paths are relative to.</param>
    /// <param name="options">Threads and memory for reading the files.</param>
    public StudyDraft(IReadOnlyList<string> given, string folder, RunOptions options)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        paths = new DraftPaths(given, new FileFinder(folder, new Downloads(options.CacheFolder, Note, options.Cancellation), Note));
        var groups = new FileSurvey(options).Group(paths.Files);
        if (!groups.Exists(group => group.Contents is not null || group.Answers.Length > 0))
        {
            string where = $"{new DataPath(given[0])}";
            throw paths.Failures.Concat(groups.Select(group => group.Problem)).FirstOrDefault(problem => problem is not null)
                ?? new InputException(where, "there are no prices, returns or series here. Name a file that has some.");
        }

        lines.Add("# Written by `momentum init`. Run it with `momentum run`.");
        lines.Add("");
        lines.Add("# To make a paper's tables too, name it here:");
        lines.Add($"# papers = [{string.Join(", ", StudyFile.Presets.Select(Questions.Quote))}]");
        Write(groups);
    }

    public IReadOnlyList<string> Findings => findings;

    public string Text => string.Join('\n', lines) + "\n";

    /// <summary>Whether the study cannot run until a question in it is answered.</summary>
    public bool HasOpenQuestion { get; private set; }

    /// <summary>The name of the strategy that was added for a handful of funds; null for other data.</summary>
    public string? LongOnlyStrategy { get; private set; }

    private static string Comment(string words) => Stages.Reporting.Formats.PlainFormat.Safe(words);

    /// <summary>The groups to rank, the largest first; or else a publisher's portfolios, or files that raise a question.</summary>
    private static List<FileGroup> ChooseAssets(List<FileGroup> groups)
    {
        var assets = groups.FindAll(group => group.Role == FileRole.Values && group.Contents?.Assets > 1);
        if (assets.Count > 0)
        {
            return [.. assets.OrderByDescending(group => group.Contents!.Assets)];
        }

        var chosen = groups.Find(IsPortfolios) ?? groups.Where(group => group.Answers.Length > 0).MaxBy(group => group.Files.Count);
        return chosen is null ? [] : [chosen];
    }

    private static bool IsPortfolios(FileGroup group) =>
        group.Contents?.Assets >= 6
        && group.Contents.Columns.All(column =>
            column.Kind is ValueKind.Percent or ValueKind.Returns
            && !column.Name.Contains("PRIOR", StringComparison.Ordinal)
            && Header.Key(column.Name) is not ("mktrf" or "usa")
        );

    private void Note(WarningKind kind, string message) => findings.Add(message);

    private void Write(List<FileGroup> groups)
    {
        var assets = ChooseAssets(groups);
        var sources = assets.ConvertAll(WriteAssets);
        var countries = assets.SelectMany(group => group.Contents?.Countries ?? []).Where(country => country.Length > 0);
        bool hasSeveralCountries = countries.Distinct().Count() > 1;
        var series = new List<(string Name, SourceContents Contents)>();
        foreach (var group in groups.Except(assets).Where(group => group.Contents is not null))
        {
            series.Add((WriteSeries(group, hasSeveralCountries), group.Contents!));
        }

        foreach (var group in groups.Except(assets).Where(group => group.Problem is not null))
        {
            WriteLeftOut(group);
        }

        findings.AddRange(paths.Failures.Select(problem => $"left out: {problem.Message}"));
        var memberships = groups.FindAll(group => group.Role == FileRole.Membership);
        findings.AddRange(memberships.Select(group => $"{group.Files[0].ShortName}: index membership"));
        lines.AddRange(
            assets.Count > 0
                ? DraftStrategy.Sorted(assets[0].Contents, sources, memberships.Select(group => Comment(paths.Names(group))))
                : DraftStrategy.Supplied(series)
        );
        if (assets.FirstOrDefault()?.Contents is { } largest && FundStrategy.Suits(largest))
        {
            LongOnlyStrategy = FundStrategy.Name;
            lines.AddRange(FundStrategy.Lines(largest));
        }
    }

    private string WriteAssets(FileGroup group)
    {
        string name = NewName(group.Files.Count > 2 ? "assets" : Path.GetFileNameWithoutExtension(group.Files[0].Name));
        lines.Add("");
        if (group.Contents is not null)
        {
            Describe(group, "asset");
        }

        lines.Add("[[assets]]");
        lines.Add($"name = {Questions.Quote(name)}");
        lines.AddRange(paths.Lines(group));
        if (group.Problem is { } problem)
        {
            HasOpenQuestion = true;
            findings.Add($"open question: {problem.Message}");
            lines.Add($"# Open question: {Comment(problem.Message)}");
            WriteAnswers(group);
        }

        return name;
    }

    private string WriteSeries(FileGroup group, bool needsCountry)
    {
        string name = NewName(Path.GetFileNameWithoutExtension(group.Files[0].Name));
        lines.Add("");
        Describe(group, "column");
        lines.Add($"[series.{name}]");
        lines.AddRange(paths.Lines(group));
        if (needsCountry && group.Contents!.Layouts[0].StartsWith("Kenneth", StringComparison.Ordinal))
        {
            bool isGlobal = name.Contains("developed", StringComparison.Ordinal) || name.Contains("global", StringComparison.Ordinal);
            lines.Add($"country = \"{(isGlobal ? "all" : "US")}\"  # whose factors these are; check this");
        }

        return name;
    }

    private void WriteLeftOut(FileGroup group)
    {
        findings.Add($"left out: {group.Problem!.Message}");
        lines.Add("");
        lines.Add($"# Left out: {Comment(group.Problem.Message)}");
        lines.Add("# [[assets]]");
        lines.AddRange(paths.Lines(group).Select(line => $"# {Comment(line)}"));
        WriteAnswers(group);
    }

    private void WriteAnswers(FileGroup group)
    {
        if (group.Answers.Length > 1)
        {
            lines.Add("# Take the # off the line that is right.");
        }

        lines.AddRange(group.Answers.Select(answer => $"# {Comment(answer)}"));
    }

    private void Describe(FileGroup group, string noun)
    {
        var contents = group.Contents!;
        string span = $"{YearMonth.Of(contents.FirstDate)} to {YearMonth.Of(contents.LastDate)}";
        string what = $"{string.Join("; ", contents.Layouts)}; {Words.Count(contents.Assets, noun)}, {span}";
        string more = group.Files.Count > 1 ? $" and {group.Files.Count - 1} more" : "";
        findings.Add($"{group.Files[0].ShortName}{more}: {what}");
        findings.AddRange(group.Warnings.Select(warning => warning.Message.TrimStart(':', ' ')));
        lines.Add($"# {Comment(what)}");
    }

    /// <summary>A bare TOML key that no other entry has.</summary>
    private string NewName(string stem)
    {
        string ascii = OtherColumn.NameOf(string.Concat(stem.Select(letter => char.IsAscii(letter) ? letter : ' ')));
        string plain = ascii.Length > 0 ? ascii : "data";
        string name = plain;
        int turn = 1;
        while (!names.Add(name))
        {
            turn++;
            name = $"{plain}_{turn}";
        }

        return name;
    }
}
