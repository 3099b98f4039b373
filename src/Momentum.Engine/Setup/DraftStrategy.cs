using Momentum.Readers.Cells;

namespace Momentum.Engine.Setup;

/// <summary>Writes the universe and the first strategy of a drafted study.</summary>
internal static class DraftStrategy
{
    /// <param name="contents">What the largest source holds; null while a question about it is open.</param>
    /// <param name="sources">The names of the <c>[[assets]]</c> entries, the largest first.</param>
    /// <param name="memberships">The paths of any tables of index membership.</param>
    public static List<string> Sorted(SourceContents? contents, List<string> sources, IEnumerable<string> memberships)
    {
        var lines = new List<string> { "", "[universe]" };
        if (sources.Count > 1)
        {
            lines.Add($"sources = [{Questions.Quote(sources[0])}]  # the largest; add others to rank them together");
        }

        string screens = string.Join(", ", Screens(contents).Select(screen => Questions.Quote(screen.Word())));
        lines.Add($"screens = [{screens}]  # data errors; each removal is logged, and may be a real return");
        string[] countries = CountriesApart(contents);
        if (countries.Length > 0)
        {
            lines.Add($"countries = [{Questions.Quote(countries[0])}]  # to join countries, state one currency under [[assets]]");
        }

        if (contents?.Has(Field.ShareCode) == true)
        {
            lines.Add("# share_codes = [10, 11]  # US common shares");
        }

        if (contents?.Has(Field.Price) == true)
        {
            lines.Add("# min_price = 1");
        }

        lines.AddRange(memberships.Select(path => $"# membership = {path}"));
        lines.AddRange(Strategy(contents, Math.Max(1, countries.Length)));
        return lines;
    }

    public static List<string> Supplied(IEnumerable<(string Name, SourceContents Contents)> series)
    {
        var columns = new List<(string Key, string Name)>();
        foreach (var (entry, contents) in series)
        {
            var returns = contents.Columns.Where(column => column.Kind != ValueKind.Levels);
            columns.AddRange(returns.Select(column => (Header.Key(column.Name), Questions.Quote($"{entry}.{column.Name}"))));
        }

        if (columns.Count == 0)
        {
            return [];
        }

        string? Named(string key) => columns.Find(column => column.Key == key).Name;
        string[] opening = ["", "# With no cross-section to sort, the strategy is a ready-made series.", "[strategy.supplied]"];
        if (Named("hiprior") is { } winners && Named("loprior") is { } losers)
        {
            return [.. opening, $"long = {winners}", $"short = {losers}"];
        }

        return [.. opening, $"series = {Named("mom") ?? columns[0].Name}"];
    }

    private static IEnumerable<Screen> Screens(SourceContents? contents)
    {
        yield return Screen.Spikes;
        yield return Screen.Reversals;
        if (contents?.HasStatics == true)
        {
            yield return Screen.Static;
        }

        if (contents?.Layouts.Any(layout => layout.StartsWith("Datastream", StringComparison.Ordinal)) == true)
        {
            yield return Screen.Stale;
        }
    }

    /// <summary>The countries, if there are several and they share no stated currency.</summary>
    private static string[] CountriesApart(SourceContents? contents)
    {
        string[] countries = [.. contents?.Countries.Where(name => name.Length > 0) ?? []];
        return countries.Length > 1 && contents!.Currencies is not [not ""] ? countries : [];
    }

    private static List<string> Strategy(SourceContents? contents, int countries)
    {
        int months = contents?.Months.Count ?? int.MaxValue;
        int formation = Math.Clamp(months - 3, 1, 11);
        int skip = months > 3 ? 1 : 0;
        int groups = (contents?.Assets / countries) switch
        {
            >= 100 => 10,
            >= 25 => 5,
            >= 6 => 3,
            _ => 2,
        };
        List<string> lines =
        [
            "",
            $"# Rank on the return of {Words.Count(formation, "month")}, skip {skip}, and hold winners against losers. "
                + "A list, as in holding = [1, 6], makes a grid.",
            "[strategy.mom]",
            $"formation = {formation}",
            $"skip = {skip}",
            "holding = 1",
            $"groups = {groups}",
        ];
        if (contents?.Has(Field.MarketValue) == true)
        {
            lines.Add("# weights = \"value\"");
        }

        lines.Add("# cost = 0.002  # one way, as a fraction of the value traded");
        return lines;
    }
}
