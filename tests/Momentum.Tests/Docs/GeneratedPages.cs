namespace Momentum.Tests.Docs;

/// <summary>The manual's pages that are written from declarations in the code. A new page is one line in <see cref="Pages"/>.</summary>
public class GeneratedPages
{
    private const string RewriteVariable = "MOMENTUM_REWRITE_SNAPSHOTS";
    private const string Notice = $"<!-- Generated from the code. To update it, run the test GeneratedPages with {RewriteVariable}=1. -->";

    /// <summary>Each page's file under docs/, and what writes its Markdown.</summary>
    private static readonly Dictionary<string, Func<string>> Pages = new()
    {
        ["keys.md"] = KeysPage.Write,
        ["statistics.md"] = StatisticsPage.Write,
    };

    public static TheoryData<string> Names => [.. Pages.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Page_IsUpToDate(string name)
    {
        string path = Path.Combine(Tool.Repository, "docs", name);
        string expected = $"{Notice}\n\n{Pages[name]().ReplaceLineEndings("\n").TrimEnd()}\n";
        if (Environment.GetEnvironmentVariable(RewriteVariable) == "1")
        {
            File.WriteAllText(path, expected);
        }

        bool isUpToDate = File.Exists(path) && File.ReadAllText(path).ReplaceLineEndings("\n") == expected;
        Assert.True(isUpToDate, $"docs/{name} is out of date. Run this test with {RewriteVariable}=1 to rewrite it.");
    }

    /// <summary>A Markdown table, with a blank line after it.</summary>
    internal static string Table(string[] header, IEnumerable<string[]> rows)
    {
        string rule = string.Concat(header.Select(_ => "|---")) + "|\n";
        return $"{Row(header)}{rule}{string.Concat(rows.Select(Row))}\n";
    }

    /// <summary>Words of the study language, as code.</summary>
    internal static string Code(params IEnumerable<string> words) => string.Join(", ", words.Select(word => $"`{word}`"));

    private static string Row(string[] cells) => $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|")))} |\n";
}
