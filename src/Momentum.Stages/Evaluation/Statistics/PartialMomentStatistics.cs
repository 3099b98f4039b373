using Momentum.Numerics.Regression;
using Momentum.Stages.Evaluation.Cells;

namespace Momentum.Stages.Evaluation.Statistics;

internal static class PartialMomentStatistics
{
    private const string Introduction =
        "A vector autoregression (VAR) regresses each of the index's two [partial moments](#the-index) on a constant and last month's "
        + "values of both (Gao, Leung and Satchell, 2017, Table 3). The equation is the upper moment's, unless `variable` is "
        + "`lower_moment`.";

    private static readonly string[] Regressors = ["constant", "upper_moment", "lower_moment"];

    public static Topic<Statistic> Topic { get; } = new("The autoregression of partial moments", Introduction,
    [
        Of("var_coefficient", "The coefficient on `term`.", cell => RobustEquation(cell)?.Coefficients[Term(cell)]) with
        {
            Terms = Regressors,
            TakesKeys = CellKeys.Variable | CellKeys.Lags,
        },
        Of("var_t", "The coefficient on `term` over its Newey-West standard error.", cell => RobustEquation(cell)?.T[Term(cell)]) with
        {
            Terms = Regressors,
            TakesKeys = CellKeys.Variable | CellKeys.Lags,
        },
        Of("var_t_plain", "The coefficient on `term` over its ordinary standard error.", cell => Equation(cell, null)?.T[Term(cell)]) with
        {
            Terms = Regressors,
            TakesKeys = CellKeys.Variable,
        },
        Of("var_r_squared", "The adjusted R-squared of the equation.", cell => RobustEquation(cell)?.AdjustedRSquared) with
        {
            TakesKeys = CellKeys.Variable | CellKeys.Lags,
        },
        Of(
            "var_root",
            "The largest modulus among the eigenvalues of the matrix of slopes, which says how slowly a shock fades.",
            cell => BothEquations(cell)?.RootModuli[0]
        ),
        Of("var_stationary", "Whether `var_root` is below one, so that shocks fade, as yes or no.", IsStationary),
    ]);

    private static Statistic Of(string word, string definition, Func<CellData, CellResult> formula) =>
        new(word, definition, formula) { NeedsData = DataNeeds.PartialMoments, UsesVariable = false };

    private static int Term(CellData cell) => Array.IndexOf(Regressors, cell.Spec.Term);

    private static OlsFit? Equation(CellData cell, int? lags)
    {
        int equation = cell.Spec.Variable == "lower_moment" ? 1 : 0;
        return cell.Inputs.PartialMoments!.Autoregression(cell.Months, lags)?[equation];
    }

    private static OlsFit? RobustEquation(CellData cell)
    {
        int months = cell.Inputs.PartialMoments!.Upper.Monthly.Within(cell.Months).Count;
        return Equation(cell, cell.Lags ?? NeweyWest.DefaultLags(months));
    }

    private static VarFit? BothEquations(CellData cell)
    {
        var moments = cell.Inputs.PartialMoments!;
        double[] upper = moments.Upper.Monthly.Within(cell.Months).Values;
        double[] lower = moments.Lower.Monthly.Within(cell.Months).Values;
        return VectorAutoregression.Fit([upper, lower]);
    }

    private static CellResult IsStationary(CellData cell)
    {
        if (BothEquations(cell) is not { } fit)
        {
            return CellResult.Undefined;
        }

        return CellResult.OfText(fit.IsStationary ? "yes" : "no");
    }
}
