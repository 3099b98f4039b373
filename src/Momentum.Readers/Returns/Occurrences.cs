namespace Momentum.Readers.Returns;

/// <summary>Counts something worth a warning, and keeps its first case to show.</summary>
internal sealed class Occurrences
{
    public long Count { get; private set; }

    public (int Asset, DateOnly Date) First { get; private set; }

    public void Add(int asset, DateOnly date)
    {
        if (Count == 0)
        {
            First = (asset, date);
        }

        Count++;
    }
}
