using Momentum.Studies.Toml;

namespace Momentum.Studies.Parsing;

/// <summary>Reads <c>[strategy.NAME]</c> tables: expands grids, follows bases, and puts each after its base.</summary>
internal sealed class StrategyParser(IReadOnlyList<Universe> universes, IReadOnlyList<string> countries)
{
    private static readonly string[] CommonKeys = ["cost", "label", "from", "through", "like", "otherwise"];

    private readonly OrderedDictionary<string, (Scope Scope, Node Table)> declared = [];
    private readonly Dictionary<string, List<(string Suffix, Node Table)>> grids = [];
    private readonly OrderedDictionary<string, (Scope Scope, Node Table, HashSet<string> Used)> members = [];
    private readonly OrderedDictionary<string, Strategy> parsed = [];

    /// <param name="scope">The study or a preset.</param>
    /// <param name="overrides">The user's changes to a preset's strategies.</param>
    /// <param name="hasAssets">Without assets, a strategy's <c>otherwise</c> table takes its place.</param>
    public void Declare(Scope scope, Node? overrides, bool hasAssets)
    {
        var tables = scope.Tables("strategy").Select(SourceParser.NamedTable).ToDictionary(table => table.Key, Checked);
        overrides?.Allowing(tables.Keys);
        foreach (var written in tables.Values)
        {
            var table = Scope.Inherit(written, tables);
            if (!hasAssets && written["otherwise"] is { } otherwise)
            {
                table = Rebind(table, otherwise);
            }

            if (overrides?[table.Key] is { } change)
            {
                table = ((string[])["series", "long", "base"]).Any(key => change[key] is not null && table[key] is null)
                    ? Rebind(table, change)
                    : table.With(Checked(change));
            }

            string name = scope.Qualify(table.Key);
            if (table.Key.Trim().Length == 0 || table.Key.Any(char.IsControl) || !declared.TryAdd(name, (scope, table)))
            {
                throw table.Error(
                    $"\"{name}\" cannot name a strategy: it is blank, holds a control character or is taken. Choose another name."
                );
            }
        }
    }

    public ValueList<Strategy> Parse()
    {
        var usedByGrid = declared.Keys.ToDictionary(name => name, _ => new HashSet<string>(CommonKeys));
        foreach (var (name, (scope, table)) in declared)
        {
            foreach (var (suffix, member) in Expand(name, []))
            {
                if (!members.TryAdd(name + suffix, (scope, member, usedByGrid[name])) || members.Count > Grid.MostCombinations)
                {
                    throw table.Error(
                        members.Count > Grid.MostCombinations
                            ? $"the study has more than {Grid.MostCombinations:N0} strategies, which is the limit. Shorten its grids."
                            : $"two strategies would be named \"{name + suffix}\". Rename one, or remove a repeated value from its list."
                    );
                }
            }
        }

        members.Keys.ToList().ForEach(name => Resolve(name, []));
        foreach (var (name, (scope, table)) in declared)
        {
            // Only a key written in the strategy's own table can be a mistake; inherited ones are on offer.
            var own = scope.Paper is null
                ? scope.Root["strategy"]![table.Key]!.Table.Values
                : table.Table.Values.Where(entry => entry.Place.File != scope.Root.Place.File);
            if (own.FirstOrDefault(entry => !usedByGrid[name].Contains(entry.Key) && table[entry.Key] is not null) is { } idle)
            {
                throw idle.Error(
                    $"{idle.Key} has no effect on {name}, given its other keys. Remove it, or set the signal, sort or overlay that uses it."
                );
            }
        }

        return [.. parsed.Values];
    }

    private static Node Checked(Node table) => table.Allowing([.. RecipeParser.Keys, .. CommonKeys]);

    private static Node Rebind(Node table, Node recipe) =>
        (table.Where(entry => entry.Key is "from" or "through" or "label") with { Place = recipe.Place }).With(Checked(recipe));

    private static InputException Cycle(Node key, IEnumerable<string> path) =>
        key.Error($"the base keys form a cycle: {string.Join(" -> ", path)}. Let one of these be a sort or a series.");

    /// <summary>A base that names a whole grid gives one strategy for each member, with that member's suffix.</summary>
    private List<(string Suffix, Node Table)> Expand(string name, List<string> path)
    {
        if (grids.TryGetValue(name, out var known))
        {
            return known;
        }

        var (scope, table) = declared[name];
        if (table["country"] is { } country && country.Is("each"))
        {
            table = table.With([Grid.ListOf(country, countries)]);
        }

        List<(string Suffix, Node Table)> bases = [("", table)];
        if (table["base"] is { Value: string written } key && declared.ContainsKey(scope.Qualify(written)))
        {
            string parent = scope.Qualify(written);
            bases =
                parent == name || path.Contains(parent)
                    ? throw Cycle(key, [.. path.SkipWhile(each => each != parent), name, parent])
                    :
                    [
                        .. Expand(parent, [.. path, name])
                            .Select(member => (member.Suffix, OnMember(scope, table, member.Suffix))),
                    ];
        }

        var combinations = Grid.Combinations(table);
        return grids[name] =
            (long)bases.Count * combinations.Count > Grid.MostCombinations
                ? throw table.Error(
                    $"{name} and its base make more than {Grid.MostCombinations:N0} strategies, which is the limit. Shorten their lists."
                )
                :
                [
                    .. bases.SelectMany(each =>
                        combinations.Select(chosen =>
                            (each.Suffix + string.Concat(chosen.Select(value => $"_{value.Spelling}")), each.Table.With(chosen))
                        )
                    ),
                ];
    }

    /// <summary>The table for one member of its base's grid. A history that names a grid too gives its matching member.</summary>
    private Node OnMember(Scope scope, Node table, string suffix)
    {
        var parent = table["base"]!;
        table = table.With([parent with { Value = parent.Text + suffix }]);
        if (table["history"] is { Value: string name } history && declared.TryGetValue(scope.Qualify(name), out var named))
        {
            var keys = named.Table.Table.Values;
            if (keys.Any(key => key.IsList || key.Is("each")))
            {
                table = table.With([history with { Value = name + suffix }]);
            }
        }

        return table;
    }

    private Strategy Resolve(string name, List<string> path)
    {
        if (parsed.TryGetValue(name, out var known))
        {
            return known;
        }

        var (scope, table, used) = members[name];
        string Find(Node? key, IEnumerable<string> names, string what) =>
            scope.Qualify(key?.Text ?? Universe.Default) is var full && names.Contains(full)
                ? full
                : throw key!.Error($"there is no {what} \"{key.Text}\". {Words.Suggest(full, names)}");
        var recipe = new RecipeParser(table, used).Parse(
            key => Find(key, universes.Select(each => each.Name), "universe"),
            key => Find(key, members.Keys, "strategy")
        );
        var parent = recipe is OverlayRecipe { Base: var source }
            ? source == name || path.Contains(source)
                ? throw Cycle(table["base"]!, [.. path, name, source])
                : Resolve(source, [.. path, name])
            : null;
        if (recipe is OverlayRecipe { Overlay: DynamicScaling { History: { } history } })
        {
            if (history == name || path.Contains(history))
            {
                throw table["history"]!.Error($"{history} is built on {name}, so it cannot be its history. Name a sort or a series.");
            }

            Resolve(history, [.. path, name]);
        }

        var sample = parent?.Sample
            ?? universes.First(each => each.Name == (recipe is SortRecipe sort ? sort.Universe : scope.Qualify(Universe.Default))).Sample;
        double cost = table["cost"]?.Number(0, 0.5) ?? parent?.Cost ?? 0;
        return parsed[name] = new Strategy(table.Place, name, recipe, cost, scope.Sample(table, sample), scope.Periods)
        {
            Paper = scope.Paper,
            Label = table["label"]?.Text,
            IsOptional = scope.Paper is not null,
        };
    }
}
