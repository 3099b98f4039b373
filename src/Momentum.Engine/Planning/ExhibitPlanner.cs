using Momentum.Stages.Evaluation;
using Momentum.Stages.Evaluation.Measures;

namespace Momentum.Engine.Planning;

/// <summary>Connects each cell of an exhibit to what it reads. Cells whose input is absent are left out, with the reason.</summary>
internal sealed class ExhibitPlanner(Study study, StrategyPlanner strategies, FactorPlanner factors, bool isSynthetic)
{
    public ExhibitTask Plan(Exhibit exhibit)
    {
        var (inquiries, needs) = (new List<(Entry, Inquiry)>(), new List<string>());
        foreach (var entry in exhibit.Entries)
        {
            try
            {
                inquiries.Add((entry, Connect(entry.Question, Registry.For(exhibit.Kind)[entry.Question.Statistic], needs)));
            }
            catch (UnavailableException missing)
            {
                needs.AddRange(missing.IsWorthListing || exhibit.Paper is null ? [missing.Message] : []);
            }
        }

        var universes = inquiries
            .SelectMany(each => each.Item2.Operands)
            .Select(operand => operand.Strategy?.Portfolio?.Universe)
            .OfType<InvestableUniverse>()
            .Distinct();
        return new ExhibitTask(
            exhibit,
            inquiries,
            [.. needs.Distinct()],
            [.. universes.Select(UniversePlanner.CurrencyCaveat).OfType<string>().Distinct()],
            isSynthetic
        );
    }

    private Inquiry Connect(Question question, Measure measure, List<string> absent)
    {
        var needs =
            measure.NeedsFor(Variables.All[question.Variable])
            | (question.Daily ? Need.Daily : 0)
            | (question.Cost is null ? 0 : Need.Holdings);
        if (needs.HasFlag(Need.Sample) && question is { Cost: not null, CostOn: CostBasis.TradeVolume })
        {
            needs |= Need.Members;
        }

        if (needs.HasFlag(Need.Sample) && question.LogOfMembers)
        {
            needs |= Need.Members | Need.Unscaled;
        }

        var own = question.Strategy is { } name && strategies.Has(name) ? strategies[name] : null;
        var universe = new Lazy<InvestableUniverse?>(() =>
            question.Universe is null && own?.Portfolio is { } portfolio
                ? portfolio.Universe
                : strategies.UniverseOrNone(question.Universe ?? $"{own?.Definition.Paper}/{Universe.Default}")
        );
        string country = question.Country is { } stated
            ? Readers.Countries.Code(stated)
            : own?.Portfolio?.Recipe.Country ?? Study.AllCountries;
        InvestableUniverse? Home() =>
            country == Study.AllCountries || universe.Value?.Market.Countries.Contains(country) != false
                ? universe.Value
                : throw new UnavailableException(
                    $"stocks of {country} in the universe {universe.Value.Definition.Name}.",
                    isWorthListing: false
                );
        Operand? Find(string? word) =>
            word is null ? null
            : strategies.Has(word) ? new Operand(word, strategies[word], null)
            : new Operand(word, null, factors.Get(word, Home(), country));
        Operand? Optional(string? word, bool mayLack)
        {
            try
            {
                return Find(word);
            }
            catch (UnavailableException missing) when (mayLack)
            {
                absent.Add(missing.Message);
                return null;
            }
        }

        foreach (string required in question.Requires)
        {
            Find(required);
        }

        Operand? Candidate(string word) => Optional(word, needs.HasFlag(Need.AnyCandidates) && word != question.On[0][0]);
        var inquiry = new Inquiry(question, study.Seed)
        {
            Subject = Find(question.Strategy),
            Versus = Find(question.Versus),
            Minus = Find(question.Minus),
            During = Optional(question.During, mayLack: true),
            On = !needs.HasFlag(Need.On)
                ? []
                :
                [
                    .. question
                        .On.Select(category => category.Select(Candidate).OfType<Operand>().ToArray())
                        .Where(category => category.Length > 0),
                ],
            RiskFree =
                question.Excess || question.Funded || needs.HasFlag(Need.RiskFree)
                    ? question.Daily
                        ? factors.DailyRiskFree
                        : factors.RiskFree
                    : new RiskFree(null),
            Moments = needs.HasFlag(Need.Moments) ? factors.PartialMoments(Home) : null,
            Universe = needs.HasFlag(Need.Universe)
                ? Home() ?? throw new UnavailableException("stock prices or returns. Add an [[assets]] entry.")
                : null,
            Country = country,
            Needs = needs,
        };
        return inquiry.Lacks() is { } need ? throw new UnavailableException(need) : inquiry;
    }
}
