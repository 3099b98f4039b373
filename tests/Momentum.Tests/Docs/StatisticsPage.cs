using Momentum.Stages.Evaluation.Cells;
using Momentum.Stages.Evaluation.Curves;
using Momentum.Stages.Evaluation.Statistics;
using Momentum.Stages.Evaluation.Variables;
using static Momentum.Tests.Docs.GeneratedPages;

namespace Momentum.Tests.Docs;

/// <summary>Writes docs/statistics.md.</summary>
internal static class StatisticsPage
{
    private const string Introduction = """
        # Statistics, curves and variables

        A cell of an [exhibit](exhibits.md) names a [`statistic`](#statistics), or in a figure a [`curve`](#curves). Most are computed
        on the cell's [`variable`](#variables), which is `ret` by default. Those show `variable` among the keys that they take. They also
        take `minus`, `excess` and `funded`, and they need and take whatever the variable does. `daily` works only where both take it.

        The view `statistics` holds each statistic marked with an asterisk, under the same name, for every strategy that has the data.
        It holds those with two asterisks for accounts only, which are the long-only and time-series strategies.
        """;

    public static string Write() =>
        $"{Introduction}\n\n"
        + Part("Statistics", "Statistic", StatisticCatalog.Topics, RowOf)
        + Part("Curves", "Curve", CurveCatalog.Topics, RowOf)
        + Part("Variables", "Variable", VariableCatalog.Topics, RowOf);

    private static string Part<T>(string title, string noun, IEnumerable<Topic<T>> topics, Func<T, string[]> rowOf)
    {
        string[] header = [noun, "Definition", "Needs", "Takes", "Data"];
        var sections = topics.Select(topic => $"### {topic.Title}\n\n{topic.Introduction}\n\n{Table(header, topic.Members.Select(rowOf))}");
        return $"## {title}\n\n{string.Concat(sections)}";
    }

    private static string[] RowOf(Calculation calculation)
    {
        var needsKeys = calculation.NeedsKeys;
        var takesKeys = calculation.TakesKeys;
        var needsData = calculation.NeedsData;
        if (calculation.FixedVariable is not null)
        {
            var spec = new CellSpec { Place = default, Statistic = calculation.Word };
            var variable = VariableCatalog.ByWord[calculation.FixedVariable];
            needsKeys |= variable.NeedsKeys;
            takesKeys = new CellDefinition(spec, calculation, variable).TakesKeys & ~needsKeys;
            needsData |= variable.NeedsData;
        }
        else if (calculation.UsesVariable)
        {
            takesKeys |= CellKeys.Variable;
        }

        var needs = ExhibitKeys.Spell(needsKeys).Select(key => Code(key)).ToList();
        if (calculation.Terms.Count > 0)
        {
            needs.Add($"`term` ({Words.List(calculation.Terms.Select(term => Code(term)), "or")})");
        }

        string mark = calculation switch
        {
            Statistic { IsStored: true } => " \\*",
            Statistic { IsStoredForAccounts: true } => " \\*\\*",
            _ => "",
        };
        return [Code(calculation.Word) + mark, calculation.Definition, string.Join(", ", needs), Keys(takesKeys), Data(needsData)];
    }

    private static string[] RowOf(Variable variable)
    {
        string takes = Keys(variable.TakesKeys);
        if (variable.TakesLogOfMembers)
        {
            takes += ", `log = \"members\"`";
        }

        return [Code(variable.Word), variable.Definition, Keys(variable.NeedsKeys), takes, Data(variable.NeedsData)];
    }

    private static string Keys(CellKeys keys) => Code(ExhibitKeys.Spell(keys));

    private static string Data(DataNeeds needs) => string.Join("; ", needs.Describe());
}
