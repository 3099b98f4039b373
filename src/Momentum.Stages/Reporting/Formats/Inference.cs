namespace Momentum.Stages.Reporting.Formats;

/// <summary>Ties an estimate to its t-statistics.</summary>
/// <param name="Subject">What is estimated. An estimate and its t-statistics have equal ones.</param>
/// <param name="Test">The kind of t-statistic, in the plural; null for the estimate itself.</param>
public sealed record Inference(object Subject, string? Test)
{
    private const string Ordinary = "ordinary t-statistics";
    private const string NeweyWest = "Newey-West t-statistics";
    private const string HoldingLags = NeweyWest + " with one lag fewer than the holding period";

    /// <summary>For the one strategy of a row, with the default lags.</summary>
    public static Inference? Of(string statistic) => Of(new CellSpec { Place = default, Statistic = statistic });

    /// <summary>Null unless the cell is an estimate that has a t-statistic, or is one.</summary>
    public static Inference? Of(CellSpec spec)
    {
        Inference About(string estimate, string? test = null) => new(spec with { Statistic = estimate, Lags = null }, test);

        return spec.Statistic switch
        {
            "mean" or "annual_mean" or "compound_mean" => About("mean"),
            "t" => About("mean", WithLags(spec, NeweyWest)),
            "t_plain" => About("mean", Ordinary),
            "t_holding" => About("mean", HoldingLags),
            "net_mean" => About("net_mean"),
            "net_t" => About("net_mean", WithLags(spec, NeweyWest)),
            "alpha" or "compound_alpha" => About("alpha"),
            "alpha_t" => About("alpha", WithLags(spec, Ordinary)),
            "beta" => About("beta"),
            "beta_t" => About("beta", WithLags(spec, Ordinary)),
            "var_coefficient" => About("var_coefficient"),
            "var_t" => About("var_coefficient", WithLags(spec, NeweyWest)),
            "var_t_plain" => About("var_coefficient", Ordinary),
            _ => null,
        };
    }

    private static string WithLags(CellSpec spec, string otherwise) =>
        spec.Lags switch
        {
            null => otherwise,
            CellSpec.HoldingLags => HoldingLags,
            int lags => $"{NeweyWest} with {Words.Count(lags, "lag")}",
        };
}
