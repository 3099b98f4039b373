using Momentum.Numerics.Tails;
using Momentum.Stages.Evaluation.Cells;

namespace Momentum.Stages.Evaluation.Statistics;

internal static class TailStatistics
{
    /// <summary>A smaller tail loss is rounding noise, and no ratio is taken over it.</summary>
    private const double SmallestLoss = 1e-12;

    private const string Introduction =
        "`level` is the tail's probability, such as 0.01, and a loss is positive. The `cts_` statistics fit the "
        + "[ARMA-GARCH model with classical tempered stable (CTS) shocks](tail-model.md) of Choi, Kim and Mitov (2015) to the whole "
        + "sample, and their forecasts are for the period after its last.";

    public static Topic<Statistic> Topic { get; } = new("Tails", Introduction,
    [
        OfSample("cvar", "The average loss in the worst share `level` of the sample.", cell => TailLoss(cell)),
        OfSample("starr", "The mean over `cvar`, which is a reward per unit of tail risk (Rachev et al., 2007, Table V).", Starr),
        OfModel("cts_alpha", "The tail index of the fitted shocks, which nears 2 as they near the normal.", cell => Fit(cell)?.Alpha),
        OfModel("cts_lambda_up", "The rate at which the shocks' upper tail decays, so less is fatter.", cell => Fit(cell)?.LambdaUp),
        OfModel("cts_lambda_down", "The rate at which the shocks' lower tail decays, so less is fatter.", cell => Fit(cell)?.LambdaDown),
        OfModel("cts_sharpe", "The forecast mean over the forecast standard deviation.", ForecastSharpe),
        OfForecastLoss("cts_var", "The forecast loss that is exceeded with probability `level`.", (law, tail) => law.ValueAtRisk(tail)),
        OfForecastLoss("cts_cvar", "The forecast average of the losses beyond `cts_var`.", (law, tail) => law.ExpectedLoss(tail)),
        OfModel(
            "cts_distance",
            "The widest gap between the distribution function of the model's standardised residuals and the fitted one.",
            cell => Model(cell).Distance
        ),
    ]);

    private static Statistic OfSample(string word, string definition, Func<CellData, CellResult> formula) =>
        new(word, definition, formula) { NeedsKeys = CellKeys.Level, TakesKeys = SampleStatistics.AnyFrequency };

    private static Statistic OfModel(string word, string definition, Func<CellData, CellResult> formula) =>
        new(word, definition, formula) { TakesKeys = CellKeys.Daily, NeedsData = DataNeeds.Dates };

    private static Statistic OfForecastLoss(string word, string definition, Func<CtsLaw, double, double> standardLoss) =>
        OfModel(word, definition, cell => ForecastLoss(cell, standardLoss)) with { NeedsKeys = CellKeys.Level };

    private static double? TailLoss(CellData cell) =>
        cell.Values.Length == 0 ? null : EmpiricalTail.ExpectedLoss([.. cell.Values.Order()], cell.Spec.Level!.Value);

    private static CellResult Starr(CellData cell)
    {
        double? loss = TailLoss(cell);
        return loss > SmallestLoss ? cell.Values.Average() / loss : CellResult.Undefined;
    }

    private static (double? Distance, TailFit Fit) Model(CellData cell) =>
        cell.Once("tail fit", () =>
        {
            double? distance = new TailFitter().KolmogorovSmirnov(cell.Values, out var fit);
            return (distance, fit);
        });

    private static TailFit? Fit(CellData cell)
    {
        var fit = Model(cell).Fit;
        return fit.Status == TailFitStatus.Fitted ? fit : null;
    }

    private static CellResult ForecastLoss(CellData cell, Func<CtsLaw, double, double> standardLoss)
    {
        if (Fit(cell) is not { } fit)
        {
            return CellResult.Undefined;
        }

        var law = new CtsLaw(fit.Alpha, fit.LambdaUp, fit.LambdaDown);
        return (fit.Volatility * standardLoss(law, cell.Spec.Level!.Value)) - fit.Mean;
    }

    /// <summary>With <c>excess</c>, the last day's rate comes off the forecast, so that the fit is the one that the others use.</summary>
    private static CellResult ForecastSharpe(CellData cell)
    {
        var raw = cell.With(cell.Spec with { Excess = false });
        if (Fit(raw) is not { } fit)
        {
            return CellResult.Undefined;
        }

        double? rate = cell.Spec.Excess && !raw.IsExcess ? cell.RiskFreeOn(raw.Sample.Dates[^1]) : 0;
        return (fit.Mean - rate) / fit.Volatility;
    }
}
