using Momentum.Stages.Evaluation.Statistics;

namespace Momentum.Engine.Setup;

/// <summary>A word that a study or a command can use, and what it stands for.</summary>
public sealed record ListEntry(string Name, string Meaning);

/// <summary>Entries under one heading.</summary>
public sealed record Listing(string Heading, IReadOnlyList<ListEntry> Entries);

/// <summary>What there is to choose from, taken from the declarations that a run uses.</summary>
public static class Listings
{
    /// <param name="study">The study whose own signals are listed too; null for none.</param>
    public static List<Listing> Signals(StudyFile? study)
    {
        var supplied = new SignalCatalog(null).All.Select(EntryOf).ToList();
        List<Listing> listings = [new("Signals", supplied)];
        if (study?.Root["signal"] is not null)
        {
            var all = new SignalCatalog(study).All.Select(EntryOf);
            listings.Add(new Listing($"Signals of {study.Path}", [.. all.ExceptBy(supplied.Select(NameOf), NameOf)]));
        }

        return listings;
    }

    public static List<Listing> Statistics() =>
    [
        .. StatisticCatalog.Topics.Select(topic =>
            new Listing(topic.Title, [.. topic.Members.Select(statistic => new ListEntry(statistic.Word, statistic.Definition))])
        ),
    ];

    public static List<Listing> Papers()
    {
        var papers = StudyFile.Presets.Select(StudyFile.Describe);
        var entries = papers.Select(paper => new ListEntry(paper.Name, $"{paper.Citation} {paper.Title}."));
        return [new Listing("Papers, which a study names at its top as papers = [\"NAME\"]", [.. entries])];
    }

    public static List<Listing> Examples()
    {
        var entries = ExampleStudies.Names.Select(name => new ListEntry(name, ExampleStudies.Summary(name)));
        return [new Listing("Examples, which `momentum example NAME` writes out", [.. entries])];
    }

    private static string NameOf(ListEntry entry) => entry.Name;

    private static ListEntry EntryOf(Part<Signal> signal)
    {
        var keys = signal.Keys.Select(key => key.DefaultText.Length == 0 ? key.Name : $"{key.Name} = {key.DefaultText}");
        string defaults = string.Join(", ", keys).Replace('`', '"');
        string meaning = defaults.Length == 0 ? signal.Summary : $"{signal.Summary} Keys: {defaults}.";
        return new ListEntry(signal.Word, meaning.Trim());
    }
}
