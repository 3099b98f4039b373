namespace Momentum.Readers.Returns;

/// <summary>The worth of a source's currency in the one it is converted to. It never looks to a later date.</summary>
internal sealed class ExchangeRates(IReadOnlyList<(DateOnly Date, double Worth)> rates)
{
    /// <summary>Long enough for any run of holidays.</summary>
    private const int OldestDays = 10;

    private readonly int[] days = [.. rates.Select(rate => rate.Date.DayNumber)];

    /// <summary>The last rate on or shortly before the date, or NaN.</summary>
    public double On(DateOnly date)
    {
        int found = Array.BinarySearch(days, date.DayNumber);
        int index = found >= 0 ? found : ~found - 1;
        return index >= 0 && date.DayNumber - days[index] <= OldestDays ? rates[index].Worth : double.NaN;
    }

    public double Return(DateOnly from, DateOnly to) => (On(to) / On(from)) - 1;
}
