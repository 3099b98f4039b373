using Cocona;
using Momentum.Cli.Terminal;
using Momentum.Engine.Setup;
using Momentum.Stages.Reporting.Formats;

namespace Momentum.Cli;

/// <summary>The commands that show what the tool comes with.</summary>
internal sealed class CatalogCommands
{
    private static readonly string[] Kinds = ["signals", "statistics", "papers", "examples"];

    [Command(Description = "List the signals, statistics, papers or examples that there are")]
    public void List(
        [Argument(Description = "signals, statistics, papers or examples")] string? what = null,
        [Argument(Description = "A study whose own signals to list too. By default momentum.toml, if it is here")] string? study = null
    ) =>
        Exit.With(() =>
        {
            int? width = Console.IsOutputRedirected || Console.WindowWidth == 0 ? null : Console.WindowWidth;
            Console.Out.Write(string.Join('\n', ListingsOf(what, study).Select(listing => ListingText.Of(listing, width))));
            return Exit.Success;
        });

    [Command(Description = "Write an example study to a new file")]
    public void Example(
        [Argument(Description = "One of those that `momentum list examples` shows")] string name,
        [Argument(Description = "The file to create. By default NAME.toml")] string? file = null
    ) =>
        Exit.With(() =>
        {
            string path = file ?? $"{name}.toml";
            ExampleStudies.Write(name, path);
            Console.Out.WriteLine(PlainFormat.Safe($"Wrote {path}. Its comments say what data it needs. Then: momentum run {path}"));
            return Exit.Success;
        });

    private static List<Listing> ListingsOf(string? what, string? study)
    {
        if (study is not null && what != "signals")
        {
            throw new InputException(study, "only the list of signals takes a study. Leave it out.");
        }

        return what switch
        {
            "signals" => Listings.Signals(StudyOf(study)),
            "statistics" => Listings.Statistics(),
            "papers" => Listings.Papers(),
            "examples" => Listings.Examples(),
            null => throw new InputException("list", $"say what to list: {Words.List(Kinds, "or")}."),
            _ => throw new InputException("list", $"there is no list of \"{what}\". {Words.Suggest(what, Kinds)}"),
        };
    }

    private static StudyFile? StudyOf(string? named) => Arguments.StudyPath(named) is { } path ? StudyFile.Load(path) : null;
}
