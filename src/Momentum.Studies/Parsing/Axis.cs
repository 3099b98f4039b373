using System.Text.RegularExpressions;
using Momentum.Studies.Toml;

namespace Momentum.Studies.Parsing;

/// <summary>One panel, row, column or curve: its labels, the keys it sets, and the variables it binds.</summary>
internal sealed record AxisItem(ValueList<string> Labels, Node Keys, Node Variables)
{
    public AxisItem Cross(AxisItem inner) =>
        new([.. Labels, .. inner.Labels], CellParser.Lay(Keys, inner.Keys), Variables.With(inner.Variables));
}

/// <summary>
/// Reads an exhibit's axis: a list of items, the name of such a list under <c>[axis]</c>, or a list of those, which
/// are then crossed.
/// </summary>
internal sealed partial class Axis(Scope scope, IReadOnlyList<string> countries)
{
    private const int DeepestNesting = 20;
    private const int MostItems = 10 * Grid.MostCombinations;

    /// <summary>These give an item its label, where it has neither a label nor a list.</summary>
    private static readonly string[] NamingKeys = ["strategy", "statistic", "variable", "period"];

    /// <summary>A list under one of these keys repeats the item for each value.</summary>
    private static readonly string[] ListableKeys = [.. NamingKeys, "term", "number", "year", "control_group"];

    private static readonly string[] ItemKeys = ["label", "let", "each"];
    private static readonly string[] KnownKeys = [.. ExhibitKeys.OfCells, .. ItemKeys];

    public static AxisItem Blank(Place place) => new([], Node.EmptyTable(place, "the exhibit"), Node.EmptyTable(place, "let"));

    /// <summary>Replaces each <c>{name}</c>. Text that is nothing but one keeps the variable's type.</summary>
    public static Node Substitute(Node node, Node variables)
    {
        if (node.Value is List<Node> items)
        {
            return node with { Value = items.ConvertAll(item => Substitute(item, variables)) };
        }

        if (node.Value is not string text || !text.Contains('{'))
        {
            return node;
        }

        var first = Placeholder().Match(text);
        if (first.Success && first.Length == text.Length)
        {
            return node with { Value = Lookup(node, variables, first).Value };
        }

        return node with { Value = Placeholder().Replace(text, match => Lookup(node, variables, match).Spelling) };
    }

    public static List<AxisItem> Cross(Node axis, List<AxisItem> outer, List<AxisItem> inner)
    {
        if ((long)outer.Count * inner.Count > MostItems)
        {
            throw axis.Error($"this exhibit has more than {MostItems:N0} cells, which is the limit. Split it.");
        }

        return [.. outer.SelectMany(first => inner.Select(first.Cross))];
    }

    public List<AxisItem> Read(Node? axis, Place place, int depth = 0)
    {
        if (axis is null)
        {
            return [Blank(place)];
        }

        if (axis.Value is string)
        {
            return Read(Named(axis, depth), place, depth + 1);
        }

        if (axis.Items.All(item => item.IsTable))
        {
            return [.. axis.Items.SelectMany(Expand)];
        }

        if (!axis.IsList)
        {
            throw axis.Error($"{axis.Key} must be a list of tables, such as [{{ statistic = \"mean\" }}].");
        }

        return axis.Items.Select(part => Read(part, place, depth + 1)).Aggregate((outer, inner) => Cross(axis, outer, inner));
    }

    private static Node Lookup(Node node, Node variables, Match placeholder)
    {
        string name = placeholder.Groups[1].Value;
        return variables[name]
            ?? throw node.Error($"no let or each sets the variable {placeholder.Value}. {Words.Suggest(name, variables.Table.Keys)}");
    }

    /// <param name="item">The item as written.</param>
    /// <param name="bound">One value for each variable of its <c>each</c>.</param>
    /// <param name="chosen">One value for each of its keys that holds a list.</param>
    private static AxisItem Instance(Node item, List<Node> bound, List<Node> chosen)
    {
        var keys = item.Without(ItemKeys).With(chosen);
        var naming = bound.Count + chosen.Count > 0 ? bound.Concat(chosen) : keys.Table.Values.Where(IsNaming);
        string label = item["label"]?.Text ?? string.Join(' ', naming.Select(value => value.Spelling));

        // A let may use the variables of its own each.
        var variables = Blank(item.Place).Variables.With(bound);
        var lets = item["let"]?.Table.Values.Select(value => Substitute(value, variables)) ?? [];
        return new AxisItem([label], keys, variables.With(lets));
    }

    private static bool IsNaming(Node entry) => NamingKeys.Contains(entry.Key);

    private static bool IsListable(Node entry) => IsNaming(entry) || (entry.IsList && ListableKeys.Contains(entry.Key));

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex Placeholder();

    private Node Named(Node name, int depth)
    {
        if (depth > DeepestNesting)
        {
            throw name.Error("this axis refers to itself.");
        }

        if (scope.Root["axis"] is not { } axes)
        {
            throw name.Error($"there is no [axis] table that defines \"{name.Text}\".");
        }

        return axes.Table[name.OneOf(axes.Table.Keys)];
    }

    private IEnumerable<AxisItem> Expand(Node item)
    {
        CellParser.RefuseMisspeltKeys(item, KnownKeys, scope);
        var lists = item["each"]?.Table.Values.Select(ValuesOf) ?? [];
        var each = Blank(item.Place).Variables.With(lists);
        foreach (var bound in Grid.Combinations(each))
        {
            foreach (var chosen in Grid.Combinations(item.Where(IsListable)))
            {
                yield return Instance(item, bound, chosen);
            }
        }
    }

    private Node ValuesOf(Node list) => list.Is("countries") ? Grid.ListOf(list, countries) : list with { Value = list.Items };
}
