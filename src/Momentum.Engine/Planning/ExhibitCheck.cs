using Momentum.Stages.Evaluation.Measures;
using Momentum.Stages.Factors;

namespace Momentum.Engine.Planning;

/// <summary>Checks the words of every exhibit. It needs no data, so it can run before any are read.</summary>
internal static class ExhibitCheck
{
    /// <summary>The keys that a measure cannot do without.</summary>
    private static readonly (Need Need, string Key, Func<Question, bool> IsSet)[] Required =
    [
        (Need.Strategy, "strategy", question => question.Strategy is not null),
        (Need.Versus, "versus", question => question.Versus is not null),
        (Need.On, "on", question => question.On.Count > 0),
        (Need.Term, "term", question => question.Term is not null),
        (Need.Number, "number", question => question.Number is not null),
        (Need.Level, "level", question => question.Level is not null),
        (Need.Horizon, "horizon", question => question.Horizon is not null),
    ];

    public static void Run(Study study)
    {
        Stages.Reporting.OutputPaths.Of(study);
        var names = study.Strategies.Select(strategy => strategy.Name).Concat(Factor.Roles.Keys).ToHashSet();
        var cells = study.Exhibits.SelectMany(exhibit => exhibit.Entries.Select(entry => (Exhibit: exhibit, Entry: entry))).ToList();
        foreach (var (exhibit, entry) in cells)
        {
            if (Problem(exhibit, entry.Question, names) is { } problem)
            {
                throw new InputException(entry.Question.Place, $"{exhibit.Name}: {problem}");
            }
        }

        // One line of a study reaches many cells, and needs an effect on only one of them.
        var idle = cells
            .SelectMany(cell => cell.Entry.Options.Select(option => (cell.Exhibit, cell.Entry.Question, option.Key, option.Place)))
            .GroupBy(use => (use.Key, use.Place.Where))
            .FirstOrDefault(uses => !uses.Any(use => Takes(use.Exhibit, use.Question, use.Key)));
        if (idle?.First() is var (owner, question, key, place))
        {
            throw new InputException(
                place,
                $"{owner.Name}: {key} has no effect on {question.Statistic} of {question.Variable}. Remove it."
            );
        }
    }

    private static string? Problem(Exhibit exhibit, Question question, HashSet<string> names)
    {
        static string Unknown(string what, string word, IEnumerable<string> valid) =>
            $"there is no {what} \"{word}\". {Words.Suggest(word, valid)}";
        var measures = Registry.For(exhibit.Kind);
        if (!measures.TryGetValue(question.Statistic, out var measure))
        {
            return SampleStatistics.Shorthands.TryGetValue(question.Statistic, out var spelt)
                ? $"here {question.Statistic} is written statistic = \"{spelt.Statistic}\", variable = \"{spelt.Variable}\"{(spelt.Log ? ", log = true" : "")}."
                : Unknown(exhibit.Kind == ExhibitKind.Table ? "statistic" : "curve", question.Statistic, measures.Keys);
        }

        return !Variables.All.TryGetValue(question.Variable, out var variable) ? Unknown("variable", question.Variable, Variables.All.Keys)
            : question.Names().FirstOrDefault(name => !names.Contains(name)) is { } stranger
                ? Unknown("strategy or factor", stranger, names)
            : measure.Terms is { } terms && !terms.Contains(question.Term)
                ? Unknown($"term of {question.Statistic}", question.Term ?? "", terms)
            : Array.Find(Required, each => measure.NeedsFor(variable).HasFlag(each.Need) && !each.IsSet(question)).Key is { } key
                ? $"{question.Statistic} of {question.Variable} needs the key {key}."
            : Mismatch(exhibit, question);
    }

    /// <summary>These keys change what a number means, so no cell may pass over them.</summary>
    private static string? Mismatch(Exhibit exhibit, Question question) =>
        question.Daily && !Takes(exhibit, question, "daily")
            ? $"{question.Statistic} of {question.Variable} has no daily form. Set daily only on the cells that have one."
        : question.Daily && (question.Horizon is not null || question.Cost is not null)
            ? "horizon and cost work on months, and so not with daily. Remove one or the other."
        : Variables.All[question.Variable].IsPool && Takes(exhibit, question, "minus") && NeedsDates(exhibit, question)
            ? $"{question.Variable} pools many assets and has no dates, which {question.Statistic} or one of its keys needs. Use a statistic of its distribution."
        : question.LogOfMembers && Takes(exhibit, question, "minus") && (question.Daily || !Variables.All[question.Variable].Takes.Contains("members"))
            ? "log = \"members\" works on the monthly ret, long_ret and short_ret. Use log = true."
        : question.Horizon is not null && !Takes(exhibit, question, "horizon")
            ? $"{question.Statistic} has no meaning for rolling returns, which overlap. Set horizon only on the other cells."
        : null;

    private static bool NeedsDates(Exhibit exhibit, Question question)
    {
        var needs = Registry.For(exhibit.Kind)[question.Statistic].Needs;
        bool setsDatedKey = question.Minus is not null || question.Excess || question.Funded || question.Horizon is not null;
        bool readsDates = question.Statistic is "first_month" or "last_month" or "level" or "growth" or "drawdown" or "cumulative";
        return setsDatedKey || readsDates || (needs & (Need.Versus | Need.On | Need.RiskFree | Need.Holdings)) != 0;
    }

    private static bool Takes(Exhibit exhibit, Question question, string key)
    {
        var (measure, variable) = (Registry.For(exhibit.Kind)[question.Statistic], Variables.All[question.Variable]);
        var needs = measure.NeedsFor(variable);
        return key switch
        {
            "minus" or "excess" or "funded" => needs.HasFlag(Need.Sample),
            "log" or "cost" => needs.HasFlag(Need.Sample) && variable.Takes.Contains(key),
            "cost_on" => question.Cost is not null && question.Variable is "ret" or "net_ret" && Takes(exhibit, question, "cost"),
            "daily" => measure.Takes.Contains(key) && variable.Takes.Contains(key),
            "variable" when needs.HasFlag(Need.Sample) => true,
            "versus" when needs.HasFlag(Need.Filter) => true,
            "term" when measure.Terms is not null => true,
            _ => measure.Takes.Contains(key) || Required.Any(each => each.Key == key && needs.HasFlag(each.Need)),
        };
    }
}
