using System.Text.RegularExpressions;

namespace Momentum.Stages.Reporting;

/// <summary>The paths, within the output folder, of the files that a study's report and tables can take.</summary>
internal static partial class OutputPaths
{
    public const string Lineage = "lineage.dot";
    public const string Workbook = "tables/all.xlsx";

    /// <summary>No exhibit's name starts with an underscore.</summary>
    public const string JournalDocument = "tables/journal/_all.tex";

    /// <summary>The figure of the leading strategies has one panel for growth and one for drawdown.</summary>
    private const int OverviewPanels = 2;

    private const int SweepPanels = 2;

    private static readonly string[] TableFormats = ["csv", "md", "tex"];
    private static readonly string[] SweepTables = ["distribution", "effects", "choices"];

    /// <summary>The name of one of a sweep's tables or figures.</summary>
    public static string OfSweep(Sweep sweep, string part) => $"sweeps/{sweep.Name}-{part}";

    public static string Table(string name, string extension) => $"tables/{name}.{extension}";

    public static string JournalTable(string name) => $"tables/journal/{name}.tex";

    /// <summary>A figure with several panels has a file for each, ending in -a, -b and so on.</summary>
    public static string Figure(string name, int panel, int panels)
    {
        if (panels == 1)
        {
            return $"figures/{name}.svg";
        }

        char letter = (char)('a' + (panel % 26));
        return panel < 26 ? $"figures/{name}-{letter}.svg" : $"figures/{name}-{letter}{panel / 26}.svg";
    }

    /// <summary>The built-in figure gives way to a user's exhibit of its name. No exhibit's name starts with an underscore.</summary>
    public static string Overview(Study study)
    {
        string[] taken = ["overview", "overview-a", "overview-b"];
        return study.Exhibits.Any(exhibit => taken.Contains(exhibit.Name, StringComparer.OrdinalIgnoreCase)) ? "_overview" : "overview";
    }

    /// <summary>Every path that the study may write. Two outputs that could share one, on any system, are refused.</summary>
    public static List<string> Of(Study study)
    {
        var owners = BuiltIn(study).ToDictionary(path => path, _ => "a built-in table", StringComparer.OrdinalIgnoreCase);
        foreach (var exhibit in study.Exhibits)
        {
            if (DeviceName().IsMatch(exhibit.Name))
            {
                string problem = $"Windows allows no file to be named {exhibit.Name}. Give the exhibit another name.";
                throw new InputException(exhibit.Place, problem);
            }

            Claim(owners, Of(exhibit), "exhibit", exhibit.Name, exhibit.Place);
        }

        foreach (var sweep in study.Sweeps)
        {
            Claim(owners, Of(sweep), "sweep", sweep.Name, sweep.Place);
        }

        return [.. owners.Keys];
    }

    private static void Claim(Dictionary<string, string> owners, IEnumerable<string> paths, string kind, string name, Place place)
    {
        foreach (string path in paths)
        {
            if (!owners.TryAdd(path, $"the {kind} {name}"))
            {
                throw new InputException(place, $"{name} would write {path}, and so would {owners[path]}. Choose another name.");
            }
        }
    }

    private static List<string> BuiltIn(Study study)
    {
        List<string> paths = [Product.ReportFile, Manifest.File, Lineage, Table("data-quality", "csv"), Table("next-portfolio", "csv")];
        paths.AddRange([Workbook, JournalDocument]);
        paths.AddRange(Tables("summary"));
        paths.AddRange(Tables("funnel"));
        paths.AddRange(study.Papers.SelectMany(paper => Tables($"{paper.Name}/scorecard")));
        paths.AddRange(Figures(Overview(study), OverviewPanels));
        return paths;
    }

    private static IEnumerable<string> Figures(string name, int panels) =>
        Enumerable.Range(0, panels).Select(panel => Figure(name, panel, panels));

    private static IEnumerable<string> Tables(string name) =>
        TableFormats.Select(extension => Table(name, extension)).Append(JournalTable(name));

    private static IEnumerable<string> Of(Exhibit exhibit)
    {
        if (exhibit.Kind == ExhibitKind.Table)
        {
            return Tables(exhibit.Name);
        }

        // The data may fill only one of its panels, which then takes the plain name.
        int panels = exhibit.Cells.DistinctBy(cell => cell.Panel).Count();
        return Figures(exhibit.Name, panels).Union(Figures(exhibit.Name, 1));
    }

    private static IEnumerable<string> Of(Sweep sweep)
    {
        if (!FileName().IsMatch(sweep.Name))
        {
            string problem = $"\"{sweep.Name}\" cannot name a sweep, as it also names files. Use up to 80 letters, digits, - and _.";
            throw new InputException(sweep.Place, problem);
        }

        var tables = SweepTables.SelectMany(part => Tables(OfSweep(sweep, part)));
        return tables.Concat(Figures(OfSweep(sweep, "curve"), SweepPanels));
    }

    [GeneratedRegex(@"^[A-Za-z0-9_-]{1,80}\z")]
    private static partial Regex FileName();

    [GeneratedRegex("^(con|prn|aux|nul|com[0-9]|lpt[0-9])$", RegexOptions.IgnoreCase)]
    private static partial Regex DeviceName();
}
