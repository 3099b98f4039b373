namespace Momentum.Stages.Strategies;

/// <summary>
/// The data cannot give something that a strategy or exhibit needs. A user's own is then refused, and a preset's is
/// skipped and listed.
/// </summary>
/// <param name="need">What is needed, worded to follow "needs", and how to supply it.</param>
/// <param name="isWorthListing">False where nothing is amiss, as for a country that is not in the universe.</param>
internal sealed class UnavailableException(string need, bool isWorthListing = true) : Exception(need)
{
    public bool IsWorthListing => isWorthListing;
}
