using Momentum.Numerics.Regression;

namespace Momentum.Stages.Factors;

/// <summary>
/// Residual momentum: the sum of the formation months' residuals over the root of their squared deviations, from one
/// regression of excess returns on the country's three factors. Hanauer and Windmüller (2019), equations 8 and 9.
/// </summary>
internal sealed class ResidualSignalTask(
    Signal signal,
    InvestableUniverse universe,
    IReadOnlyDictionary<string, StoredSeries[]> factors,
    RiskFree riskFree
) : SignalTask(StageName.Factors, "signal", Labels.Of(signal, universe.Definition.Name), universe.Market)
{
    /// <summary>Residuals this small are the rounding of a perfect fit.</summary>
    private const double LeastSpread = 1e-12;

    public override IEnumerable<Input> Reads =>
        [.. Market.Inputs, .. factors.Values.SelectMany(three => three).SelectMany(factor => factor.Inputs), .. riskFree.Inputs];

    protected override string Recipe =>
        $"{signal} on {string.Join("; ", factors.Select(country => $"{country.Key}: {string.Join<StoredSeries>(", ", country.Value)}"))}, {riskFree}";

    private int Window => signal.RegressionMonths!.Value;

    public override void Build(TaskContext context)
    {
        ForEach(context, Stale(context, Market.Returns.Months), Compute, (month, section) => Write(context, month, section));

        // Counted over all months, so that a refresh gives the same warning as a fresh build.
        int singular = Needed
            .Within(Market.Returns.Months)
            .Months.Sum(month =>
                factors.Values.Count(three => Regressors(three, month) is { } columns && Projection.Onto(columns) is null)
            );
        if (singular > 0)
        {
            context.Warn(
                WarningKind.FailedFits,
                $"{Label}: {Words.Count(singular, "monthly regression")} on the factors {(singular == 1 ? "was" : "were")} singular, so the signal is missing there."
            );
        }
    }

    private double[]? Values(Func<YearMonth, double?> series, YearMonth last) =>
        new MonthRange(last - (Window - 1), last).Months.Select(series).OfType<double>().ToArray() is var values && values.Length == Window
            ? values
            : null;

    private double[][]? Regressors(StoredSeries[] three, YearMonth last) =>
        three.Select(factor => Values(month => factor.Monthly[month], last)).OfType<double[]>().ToArray() is var columns
        && columns.Length == three.Length
            ? columns
            : null;

    private CrossSection Compute(YearMonth month)
    {
        if (Values(riskFree.In, month) is not { } safe)
        {
            return CrossSection.Empty;
        }

        var projections = factors.ToDictionary(
            country => country.Key,
            country => Regressors(country.Value, month) is { } columns ? Projection.Onto(columns) : null
        );
        var everywhere = projections.GetValueOrDefault(Study.AllCountries);
        if (Market.CountriesIn(month) is [var only])
        {
            everywhere ??= projections.GetValueOrDefault(only);
        }

        double[] excess = new double[Window],
            residuals = new double[Window];
        return CrossSection.Of(Market.Alive(month), asset =>
        {
            var returns = Market.Returns.From(asset, month - (Window - 1), Window);
            if (returns.Length < Window || (everywhere ?? projections.GetValueOrDefault(Market.Assets.CountryIn(asset, month) ?? "")) is not { } projection)
            {
                return double.NaN;
            }

            for (int t = 0; t < excess.Length; t++)
            {
                excess[t] = returns[t] - safe[t];
            }

            projection.Residuals(excess, residuals);
            return Standardised(residuals.AsSpan(Window - signal.Skip - signal.Formation, signal.Formation));
        });
    }

    private static double Standardised(ReadOnlySpan<double> residuals)
    {
        double sum = 0,
            squares = 0;
        foreach (double residual in residuals)
        {
            sum += residual;
        }

        foreach (double residual in residuals)
        {
            squares += (residual - (sum / residuals.Length)) * (residual - (sum / residuals.Length));
        }

        return Math.Sqrt(squares) > LeastSpread ? CrossSection.Round(sum / Math.Sqrt(squares)) : double.NaN;
    }
}
