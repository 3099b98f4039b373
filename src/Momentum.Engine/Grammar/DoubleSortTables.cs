using Momentum.Stages.Sorts;

namespace Momentum.Engine.Grammar;

/// <summary>Gives each of the user's double sorts a table of its cells, declared as a study would declare it.</summary>
internal static class DoubleSortTables
{
    private const string Note =
        "Group 1 has the lowest signal. A return is before costs and has the risk-free rate in it; t is Newey-West, for high less low.";

    private static readonly CellFormat Percent = new(Scale: 100, Decimals: 2, XLabel: null, YLabel: null, LogScale: false);

    public static Study AddTo(Study study)
    {
        var exhibits = study.Exhibits.ToList();
        var taken = exhibits.Select(exhibit => exhibit.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var strategy in study.Strategies.Where(strategy => strategy.Paper is null))
        {
            if (strategy.Recipe is SortRecipe { Sort.ControlGroups: > 0 } recipe)
            {
                exhibits.Add(Table(FreeName(strategy.Name, taken), strategy, recipe.Sort));
            }
        }

        return study with { Exhibits = [.. exhibits] };
    }

    /// <summary>It names files too, and gives way to a user's exhibit. No such exhibit's name starts with an underscore.</summary>
    private static string FreeName(string strategy, HashSet<string> taken)
    {
        string name = string.Concat(strategy.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_')) + "-cells";
        while (!taken.Add(name))
        {
            name = $"_{name}";
        }

        return name;
    }

    private static Exhibit Table(string name, Strategy strategy, Sort sort)
    {
        string control = ControlOf(sort);
        var cells = new List<ExhibitCell>();
        for (int row = 0; row <= sort.ControlGroups; row++)
        {
            int? controlGroup = row < sort.ControlGroups ? row + 1 : null;
            var spec = new CellSpec { Place = strategy.Place, Statistic = "mean", Strategy = strategy.Name, ControlGroup = controlGroup };
            string label = controlGroup is { } number ? GroupLabel(number, sort.ControlGroups) : "All";
            cells.AddRange(Row(label, spec, sort.Groups).Select((cell, column) => cell with { RowIndex = row, ColumnIndex = column }));
        }

        string title = $"{strategy.Name}: mean monthly return (%) of each group, by {control}";
        return new Exhibit(strategy.Place, name, ExhibitKind.Table, title, [.. cells]) { Note = Note, Stub = [control] };
    }

    private static string ControlOf(Sort sort) =>
        sort switch
        {
            DoubleSort both => both.Control.Label(),
            NestedSort nested => ControlOf(nested.Inner),
            _ => "size",
        };

    private static IEnumerable<ExhibitCell> Row(string label, CellSpec spec, int groups)
    {
        string variable = spec.ControlGroup is null ? "group_ret" : "cell_ret";
        for (int group = 1; group <= groups; group++)
        {
            var ofGroup = spec with { Variable = variable, Number = group };
            yield return new ExhibitCell("", [label], GroupLabel(group, groups), ofGroup, Percent);
        }

        var spread = spec with { Variable = "high_less_low" };
        yield return new ExhibitCell("", [label], "High less low", spread, Percent);
        yield return new ExhibitCell("", [label], "t", spread with { Statistic = "t" }, Percent with { Scale = 1 });
    }

    private static string GroupLabel(int group, int groups)
    {
        if (group == 1)
        {
            return "Low";
        }

        return group == groups ? "High" : $"{group}";
    }
}
