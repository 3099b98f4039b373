using System.Text;
using Momentum.Engine.Inspection;

namespace Momentum.Tests.Support;

/// <summary>A temporary folder with a study and its files, as a user would have.</summary>
internal sealed class Project : IDisposable
{
    public const string Assets = "[[assets]]\npath = \"prices.csv\"\n";

    /// <summary>Ranks on last month's return and holds the top half against the bottom half.</summary>
    public const string Halves = "[strategy.s]\nformation = 1\nskip = 0\ngroups = 2\n";

    public static readonly string[] PublicViews =
    [
        "asset_returns",
        "signals",
        "holdings",
        "strategy_returns",
        "group_returns",
        "cell_returns",
        "sweep_returns",
        "sweep_variants",
        "daily_strategy_returns",
        "next_portfolio",
        "factor_returns",
        "tail_fits",
        "statistics",
    ];

    public Project(string study = null, string prices = null)
    {
        Write("study.toml", study ?? "");
        if (prices is not null)
        {
            Write("prices.csv", prices);
        }
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("momentum-test-").FullName;

    public string Out => PathOf("out");

    /// <summary>Tests already run side by side, so one asks for more threads only where they are the point.</summary>
    public RunOptions Options =>
        new()
        {
            Out = Out,
            CacheFolder = PathOf("cache"),
            Threads = 1,
        };

    public StudyFile Study => StudyFile.Load(PathOf("study.toml"));

    public static string Quoted(string path) => $"'{path}'";

    /// <summary>Runs a study on one file up to a stage.</summary>
    public static Project Ran(string study, string prices = null, string until = "overlays")
    {
        var project = new Project(study, prices);
        project.Run(until);
        return project;
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    public Project Write(string name, string text, Encoding encoding = null) =>
        Write(name, [.. encoding?.GetPreamble() ?? [], .. (encoding ?? Encoding.UTF8).GetBytes(text)]);

    public Project Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllBytes(PathOf(name), bytes);
        return this;
    }

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public RunResult Run(string until = "reporting", Func<RunOptions, RunOptions> change = null) =>
        Pipeline.Run(Study, (change ?? (same => same))(Options with { Until = until }));

    public string Refusal(string until = "overlays") => Assert.Throws<InputException>(() => Run(until)).Message;

    /// <summary>Each row with its values joined by spaces.</summary>
    public string[] Rows(string sql, string folder = "out")
    {
        using var results = new Results(Path.Combine(PathOf(folder), Product.DatabaseFile));
        return [.. results.Query(sql).Rows.Select(row => string.Join(' ', row.Select(value => value ?? "null")))];
    }

    public double[] Numbers(string sql) => Array.ConvertAll(Rows(sql), double.Parse);

    public double Number(string sql) => Numbers(sql).Single();

    public string[] AssetReturns() => Rows("select asset, strftime(month, '%Y-%m'), round(ret, 9) + 0 from asset_returns order by all");

    public double[] Returns(string column = "ret", string strategy = "s") =>
        Numbers($"select round({column}, 12) + 0 from strategy_returns where strategy = '{strategy}' order by month");

    /// <summary>Everything that users can see, to the last bit.</summary>
    public List<string> Everything(string folder = "out", string where = "true")
    {
        using var results = new Results(Path.Combine(PathOf(folder), Product.DatabaseFile));
        return
        [
            .. PublicViews.SelectMany(view =>
                results.Query($"from {view} where {where} order by all").Rows.Select(row => $"{view} {string.Join(' ', row)}")
            ),
        ];
    }

    public Dictionary<string, string> TableFiles(string folder = "out") =>
        Directory
            .EnumerateFiles(PathOf($"{folder}/tables"), "*", SearchOption.AllDirectories)
            .ToDictionary(file => Path.GetRelativePath(PathOf(folder), file), File.ReadAllText);

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
