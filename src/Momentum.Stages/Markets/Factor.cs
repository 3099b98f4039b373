namespace Momentum.Stages.Markets;

/// <summary>The factors, by the names of Kenneth French's library.</summary>
internal static class Factor
{
    public const string Market = "Mkt-RF";
    public const string Smb = "SMB";
    public const string Hml = "HML";
    public const string HmlDevil = "HML-devil";
    public const string Rmw = "RMW";
    public const string Cma = "CMA";
    public const string Mom = "Mom";
    public const string RiskFree = "RF";

    public static IReadOnlyDictionary<string, Role> Roles { get; } =
        new Dictionary<string, Role>
        {
            [Market] = Role.Market,
            [Smb] = Role.Smb,
            [Hml] = Role.Hml,
            [HmlDevil] = Role.HmlDevil,
            [Rmw] = Role.Rmw,
            [Cma] = Role.Cma,
            [Mom] = Role.Mom,
            [RiskFree] = Role.RiskFree,
        };

    /// <summary>What the assets must have for the factor to be built from them.</summary>
    public static Field[] Needs(string factor) =>
        factor switch
        {
            Market or Mom => [Field.MarketValue],
            Rmw => [Field.MarketValue, Field.Profitability],
            Cma => [Field.MarketValue, Field.Investment],
            _ => [Field.MarketValue, Field.BookEquity],
        };
}
