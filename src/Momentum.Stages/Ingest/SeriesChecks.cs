using Momentum.Readers.Cells;
using Momentum.Readers.Reading;
using Momentum.Readers.Returns;

namespace Momentum.Stages.Ingest;

/// <summary>Watches a series' returns for sizes that say they are in another unit.</summary>
/// <param name="source">The series' entry.</param>
/// <param name="data">What was read.</param>
/// <param name="riskFree">The series that the study names as the risk-free rate, if it names one.</param>
internal sealed class SeriesChecks(Source source, SourceData data, string? riskFree)
{
    /// <summary>About twice the most that American bills have ever paid in a month.</summary>
    private const double MostRiskFree = 0.025;

    private readonly Dictionary<int, List<double>> riskFreeMonths = Enumerable
        .Range(0, data.Assets.Count)
        .Where(column => IsRiskFree(source, data, riskFree, data.Assets[column].Name))
        .ToDictionary(column => column, _ => new List<double>());

    private readonly Occurrences deepLosses = new();
    private long returns;

    public void See(SourceMonth month)
    {
        foreach (var point in month.Monthly.Concat(month.Daily).Where(point => point.Has(Field.Return)))
        {
            returns++;
            if (point[Field.Return] < -1)
            {
                deepLosses.Add(point.Asset, point.Date);
            }
        }

        foreach (var point in month.Monthly.Where(point => point.Has(Field.Return)))
        {
            riskFreeMonths.GetValueOrDefault(point.Asset)?.Add(point[Field.Return]);
        }
    }

    public void Finish(Warn warn)
    {
        CheckDeepLosses(warn);
        foreach (var (column, months) in riskFreeMonths)
        {
            if (10 * months.Count(rate => Math.Abs(rate) > MostRiskFree) > months.Count)
            {
                string name = data.Assets[column].Name;
                warn(
                    WarningKind.RiskFreeSize,
                    $"{source.Name}: the risk-free rate {name} reaches {months.MaxBy(Math.Abs):0.#%} a month. If that is not so, give it a "
                        + $"[series] entry of its own, with only = [{Questions.Quote(name)}] and values = \"percent\" (a month's or day's) "
                        + "or \"rates\" (percent a year), and name that entry as risk_free under [roles]."
                );
            }
        }
    }

    private static bool IsRiskFree(Source source, SourceData data, string? named, string column)
    {
        bool hasUsualName = Header.Key(column) == "rf";
        if (named is null)
        {
            return hasUsualName;
        }

        return named == column || named == $"{source.Name}.{column}" || (named == source.Name && (hasUsualName || data.Assets.Count == 1));
    }

    /// <summary>A long-short portfolio may lose more than everything once in a while, but not as a habit.</summary>
    private void CheckDeepLosses(Warn warn)
    {
        if (deepLosses.Count == 0)
        {
            return;
        }

        var (column, date) = deepLosses.First;
        string found = $"{Words.Count(deepLosses.Count, "return")} of under -100%, first {data.Assets[column].Name} {date:O}";
        string remedy = source.Values == ValueKind.Returns ? "If they are in percent, set values = \"percent\"." : "Check the file.";
        if (deepLosses.Count >= Math.Max(3, returns / 20))
        {
            throw new InputException(source.Place, $"the series has {found}, which are too many to be real. {remedy}");
        }

        warn(WarningKind.SuspectReturns, $"{source.Name}: kept {found}, as only a long-short series can have. {remedy}");
    }
}
