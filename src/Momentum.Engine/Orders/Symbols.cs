namespace Momentum.Engine.Orders;

/// <summary>Matches a broker's symbols to the names of the assets that a strategy knows.</summary>
internal sealed class Symbols(IEnumerable<string> names)
{
    private readonly ILookup<string, string> bySpelling = names.ToLookup(Plain);

    /// <summary>The asset of this name, or the only one that differs from it just in case and separators, as BRK-B does from brk.b.</summary>
    public string? Match(string symbol)
    {
        string[] alike = [.. bySpelling[Plain(symbol)]];
        if (alike.Contains(symbol))
        {
            return symbol;
        }

        return alike is [var only] ? only : null;
    }

    /// <summary>An asset that may be the same one under another vendor's name, as SPY.US is for SPY, and 700 for 0700.HK.</summary>
    public string? Resembling(string symbol) => bySpelling.FirstOrDefault(alike => AreAlike(alike.Key, Plain(symbol)))?.First();

    private static string Plain(string symbol) =>
        string.Join('-', symbol.ToUpperInvariant().Split([' ', '.', '/', '-', '_', ':', '*'], StringSplitOptions.RemoveEmptyEntries));

    private static bool AreAlike(string one, string other)
    {
        string[] first = [.. one.Split('-').Select(part => part.TrimStart('0'))];
        string[] second = [.. other.Split('-').Select(part => part.TrimStart('0'))];
        return first.Contains(second[0]) || second.Contains(first[0]) || string.Concat(first) == string.Concat(second);
    }
}
