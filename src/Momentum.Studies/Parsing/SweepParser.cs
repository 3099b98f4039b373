using Momentum.Studies.Parts;
using Momentum.Studies.Toml;

namespace Momentum.Studies.Parsing;

/// <summary>
/// Reads one <c>[sweep.NAME]</c> table. A key that it varies applies to the strategy, to any beneath it, and to its universe.
/// </summary>
internal sealed class SweepParser(Node table, Scope user, StrategyParser strategyParser, UniverseParser universeParser, Study study)
{
    private const int MostVariants = 100_000;

    private static readonly string[] FixedKeys = ["like", "otherwise", "base", "label", "benchmark"];

    /// <summary>These apply to every strategy, though no <see cref="KeyReader"/> is asked for them.</summary>
    private static readonly string[] CommonKeys = ["cost", "from", "through"];

    private readonly Dictionary<string, Strategy> strategies = study.Strategies.ToDictionary(strategy => strategy.Name);
    private readonly Dictionary<string, Universe> universes = study.Universes.ToDictionary(universe => universe.Name);
    private readonly HashSet<string> asked = [.. CommonKeys];
    private readonly Dictionary<Strategy, Strategy> bases = [];

    public Sweep Parse()
    {
        table.Allowing("strategy", "vary");
        var own = study.Strategies.Where(strategy => strategy.Paper is null).Select(strategy => strategy.Name);
        var varied = strategies[table.Required("strategy", "\"mom\"").OneOf(own)];
        var vary = table.Required("vary", "{ groups = [3, 5, 10] }");
        CheckKeys(vary);
        var combinations = Grid.Combinations(vary, varied.Recipe.RankedUniverse() is null ? Grid.MostCombinations : MostVariants);
        var variants = combinations.ConvertAll(chosen => Vary(varied, chosen));
        vary.Allowing(asked.Except(FixedKeys));
        if (variants.CountBy(variant => variant.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw vary.Error($"two variants would be named \"{twice}\". Remove a repeated value from its list.");
        }

        return new Sweep(table.Place, table.Key, varied.Name, [.. vary.Table.Keys])
        {
            Variants = variants,
            Universes = [.. universes.Values.Skip(study.Universes.Count)],
            Bases = [.. bases.Values],
        };
    }

    private static void CheckKeys(Node vary)
    {
        if (vary.Table.Count == 0)
        {
            throw vary.Error("vary needs a key with a list of values, as in vary = { groups = [3, 5, 10] }.");
        }

        foreach (var key in vary.Table.Values)
        {
            if (FixedKeys.Contains(key.Key))
            {
                throw key.Error($"a sweep cannot vary {key.Key}. Give each choice a sweep of its own.");
            }

            if (!key.IsList)
            {
                throw key.Error($"{key.Key} needs a list of the values to try, in square brackets.");
            }
        }
    }

    private static Strategy Unnamed(Strategy strategy) => strategy with { Name = "", IsHidden = false };

    private Variant Vary(Strategy varied, List<Node> chosen)
    {
        string name = varied.Name + Grid.Suffix(chosen);
        var toml = new List<string>();
        var definition = Vary(varied, chosen, toml);
        return new Variant(
            name,
            [.. chosen.Select(Grid.Spelling)],
            definition,
            Unnamed(definition) == Unnamed(varied),
            string.Join('\n', toml)
        );
    }

    private Strategy Vary(Strategy original, List<Node> chosen, List<string> toml)
    {
        string suffix = Grid.Suffix(chosen);
        var keys = strategyParser.TableOf(original.Name).With(chosen);
        var used = new HashSet<string>(CommonKeys);
        var renamed = new List<Node>();
        var reader = new KeyReader(keys, used)
        {
            FindUniverse = key => VaryUniverse(key, chosen, original.Name + suffix, toml, renamed),
            FindStrategy = key => key.Key == "base" ? VaryBase(key, chosen, toml, renamed) : key.OneOf(strategies.Keys),
        };
        var strategy = strategyParser.Read(
            $"{table.Key}: {original.Name}{suffix}",
            user,
            keys,
            reader,
            name => strategies[name],
            name => universes[name]
        );
        asked.UnionWith(used);
        var applying = keys.With(renamed).Table.Values.Where(entry => used.Contains(entry.Key));
        toml.Add(TomlText.Table("strategy", original.Name + suffix, applying));
        return strategy with { Place = table.Place, IsHidden = true };
    }

    /// <summary>Variants that differ only in their overlay share one base.</summary>
    private string VaryBase(Node key, List<Node> chosen, List<string> toml, List<Node> renamed)
    {
        var original = strategies[key.Text];
        var varied = Vary(original, chosen, toml);
        renamed.Add(key with { Value = original.Name + Grid.Suffix(chosen) });
        if (Unnamed(varied) == Unnamed(original))
        {
            return original.Name;
        }

        bases.TryAdd(Unnamed(varied), varied);
        var shared = bases[Unnamed(varied)];
        strategies[shared.Name] = shared;
        return shared.Name;
    }

    private string VaryUniverse(Node? key, List<Node> chosen, string printedName, List<string> toml, List<Node> renamed)
    {
        var original = universes[key?.OneOf(study.Universes.Where(each => !each.IsPreset).Select(each => each.Name)) ?? Universe.Default];
        var changes = chosen.FindAll(value => UniverseParser.VariableKeys.Contains(value.Key));
        asked.UnionWith(UniverseParser.VariableKeys);
        if (changes.Count == 0)
        {
            return original.Name;
        }

        toml.Add(TomlText.Table("universe", printedName, changes.Prepend(new Node(table.Place, "like", original.Name))));
        renamed.Add(new Node(table.Place, "universe", printedName));
        string name = $"{original.Name} with {string.Join(", ", changes.Select(change => $"{change.Key} {Grid.Spelling(change)}"))}";
        var varied = universes.GetValueOrDefault(name) ?? universeParser.Varied(original.Name, name, changes);
        if (varied.Cleaning == original.Cleaning && varied.Rules == original.Rules)
        {
            return original.Name;
        }

        universes[name] = varied;
        return name;
    }
}
