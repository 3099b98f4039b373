namespace Momentum.Stages.Strategies;

/// <summary>What a result knows that a trader could not. Whatever is built on it inherits its reasons.</summary>
internal static class LookAheadReasons
{
    private const string Separator = "; ";

    /// <summary>Each reason once; null if there are none.</summary>
    public static string? Join(params IEnumerable<string?> lists)
    {
        var reasons = lists.OfType<string>().SelectMany(list => list.Split(Separator)).Distinct().ToList();
        return reasons.Count == 0 ? null : string.Join(Separator, reasons);
    }
}
