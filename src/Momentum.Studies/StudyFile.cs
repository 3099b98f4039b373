using Momentum.Studies.Parsing;
using Momentum.Studies.Toml;

namespace Momentum.Studies;

/// <summary>A study as written. <see cref="Resolve"/> merges its presets and expands its grids.</summary>
public sealed class StudyFile
{
    private const int MostBytes = 4 << 20;

    private static readonly string[] SharedKeys = ["sample", "universe", "period", "strategy"];

    private readonly Dictionary<string, Node> presets = [];
    private Node root;

    /// <param name="path">Shown in messages; the study's paths are relative to its folder.</param>
    /// <param name="text">The TOML.</param>
    public StudyFile(string path, string text)
    {
        (Path, Text) = (path, text);
        root = new TomlReader(path)
            .Read(text)
            .Allowing([.. SharedKeys, "papers", "paper", "seed", "accept", "assets", "series", "roles", "exhibit", "axis"]);
        foreach (string paper in root["papers"]?.Items.Select(paper => paper.OneOf(Presets)) ?? [])
        {
            using var reader = new StreamReader(typeof(StudyFile).Assembly.GetManifestResourceStream($"{paper}.toml")!);
            presets[paper] = new TomlReader($"{paper}.toml").Read(reader.ReadToEnd());
        }

        if (root["paper"]?.Table.Values.FirstOrDefault(change => !presets.ContainsKey(change.Key)) is { } stray)
        {
            throw stray.Error(
                $"[paper.{stray.Key}] changes a paper that is not in papers. Add papers = [\"{stray.Key}\"] at the top of the study."
            );
        }
    }

    public static IReadOnlyList<string> Presets { get; } =
    [
        .. typeof(StudyFile)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith(".toml", StringComparison.Ordinal))
            .Select(name => System.IO.Path.GetFileNameWithoutExtension(name))
            .Order(StringComparer.Ordinal),
    ];

    public string Path { get; }

    public string Text { get; }

    public string Folder => System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(Path))!;

    public static StudyFile Load(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException(
                path,
                Directory.Exists(path)
                    ? "this is a folder. Name the study file in it, or write one with `momentum init`."
                    : "there is no such study file. Check the path, or write one with `momentum init`."
            );
        }

        return new FileInfo(path).Length > MostBytes
            ? throw new InputException(
                path,
                $"a study may be at most {MostBytes >> 20} MB, so this is probably data. Write a study for it with `momentum init`."
            )
            : new StudyFile(path, ReadUtf8(path));
    }

    private static string ReadUtf8(string path)
    {
        string text = File.ReadAllText(path);
        int garbled = text.IndexOf('\uFFFD', StringComparison.Ordinal);
        if (garbled >= 0)
        {
            var place = new Place(path, text.AsSpan(0, garbled).Count('\n') + 1, garbled - text.LastIndexOf('\n', garbled));
            throw new InputException(place, "this letter is not in UTF-8, as a study must be. Save the file again as UTF-8.");
        }

        return text;
    }

    /// <summary>Replaces the study's own last month, if it states one.</summary>
    public StudyFile EndingIn(YearMonth month)
    {
        var copy = (StudyFile)MemberwiseClone();
        copy.root =
            root["sample"] is { } sample && sample["through"] is { } through
                ? root.With([sample.With([through with { Value = $"{month}" }])])
                : root;
        return copy;
    }

    /// <summary>The study without its presets' exhibits: enough to find its files, and to refuse a mistake before reading them.</summary>
    public Study Outline() => Resolve([], isOutline: true);

    /// <param name="countries">The countries in the data, for the parts of a study that are repeated for each.</param>
    public Study Resolve(IReadOnlyList<string>? countries = null) => Resolve(countries ?? [], isOutline: false);

    private Study Resolve(IReadOnlyList<string> countries, bool isOutline)
    {
        countries = countries.Count > 0 ? countries : [Study.AllCountries];
        var (assets, series) = (SourceParser.Assets(root), SourceParser.Series(root));
        var sample = Scope.Months(root["sample"]?.Allowing("from", "through"), MonthRange.All);
        var user = new Scope(root, null, null, Periods(root["period"]));
        var papers = presets.Select(preset => PresetScope(preset.Key, preset.Value)).ToList();

        var universeParser = new UniverseParser(user, assets);
        List<Universe> universes =
        [
            .. universeParser.Own(),
            .. papers.SelectMany(paper => universeParser.Of(paper, Changes(paper.Paper!), papers)),
        ];

        var strategyParser = new StrategyParser(universes, countries);
        List<Scope> scopes = [user, .. papers];
        scopes.ForEach(scope =>
            strategyParser.Declare(scope, scope.Paper is null ? null : Changes(scope.Paper)?["strategy"], assets.Count > 0)
        );
        var strategies = strategyParser.Parse();
        var names = strategies.Select(strategy => strategy.Name).ToHashSet();

        return assets.Count + series.Count == 0
            ? throw root.Error("the study names no data. Add an [[assets]] entry with a path, or let `momentum init` write one.")
            : new Study
            {
                File = Path,
                Seed = root["seed"]?.Whole(0, int.MaxValue) ?? 1,
                Accepted = [.. root["accept"]?.Items.Select(kind => kind.Choice<WarningKind>()) ?? []],
                Sample = sample,
                Assets = assets,
                Series = series,
                Roles = SourceParser.Roles(root),
                Papers =
                [
                    .. presets.Select(preset => new Paper(
                        preset.Key,
                        preset.Value["title"]!.Text,
                        preset.Value["citation"]!.Text,
                        preset.Value["note"]?.Text.ReplaceLineEndings(" ").Trim()
                    )),
                ],
                Universes = [.. universes],
                Strategies = strategies,
                Exhibits =
                [
                    .. (isOutline ? [user] : scopes).SelectMany(scope => new ExhibitParser(scope, names, universes, countries).Parse()),
                ],
            };
    }

    private static ValueList<Period> Periods(Node? table) =>
        [
            .. table?.Table.Values.Select(period =>
                period.Key == "all"
                    ? throw period.Error("the period \"all\" always exists. Limit it with [sample], or choose another name.")
                    : new Period(period.Key, Scope.Months(SourceParser.NamedTable(period).Allowing("from", "through"), MonthRange.All))
            )
                ?? [],
        ];

    private Node? Changes(string paper) => root["paper"]?[paper]?.Allowing(SharedKeys);

    private Scope PresetScope(string paper, Node preset)
    {
        var empty = Node.EmptyTable(root.Place, paper);
        var chosen = empty.With(root["sample"]).With(Changes(paper)?["sample"]?.Allowing("from", "through"));
        return new Scope(preset, paper, chosen, Periods(empty.With(preset["period"]).With(root["period"]).With(Changes(paper)?["period"])));
    }
}
