namespace Momentum.Stages.Markets;

/// <summary>One month of daily returns: a row an asset and a column a date, with NaN where an asset has none.</summary>
internal sealed record DailyMonth(DateOnly[] Dates, int[] Assets, double[] Returns) : ISized
{
    public long Bytes => (8L * Returns.Length) + (4L * Assets.Length);

    /// <summary>The asset's row, or nothing.</summary>
    public ReadOnlySpan<double> this[int asset] => Array.BinarySearch(Assets, asset) is >= 0 and var row ? Row(row) : [];

    public ReadOnlySpan<double> Row(int row) => Returns.AsSpan(row * Dates.Length, Dates.Length);

    public DailyMonth Where(Func<int, bool> keepsAsset)
    {
        int[] rows = [.. Enumerable.Range(0, Assets.Length).Where(row => keepsAsset(Assets[row]))];
        double[] returns = new double[rows.Length * Dates.Length];
        foreach (var (index, row) in rows.Index())
        {
            Row(row).CopyTo(returns.AsSpan(index * Dates.Length));
        }

        return new DailyMonth(Dates, Array.ConvertAll(rows, row => Assets[row]), returns);
    }

    /// <summary>Gathers rows of month, day of the month, asset_id and return.</summary>
    internal sealed class Builder(AssetIndex index) : IMonthBuilder<DailyMonth>
    {
        private readonly List<(int Asset, int Day, double Return)> rows = [];
        private DateOnly end;

        public void Add(RowReader row)
        {
            end = row.Date(0);
            rows.Add((index.Of(row.Integer(2)), end.DayNumber - row.Date(1).DayNumber, row.Double(3)));
        }

        public DailyMonth Build()
        {
            var (assets, seen, previous) = (new HashSet<int>(), 0u, -1);
            foreach (var (asset, day, _) in rows)
            {
                seen |= 1u << day;
                if (asset != previous)
                {
                    assets.Add(previous = asset);
                }
            }

            int[] days = [.. Enumerable.Range(0, 31).Where(day => (seen >> day & 1) == 1).Reverse()],
                ordered = [.. assets.Order()];
            int[] columns = [.. Enumerable.Range(0, 31).Select(day => Array.IndexOf(days, day))];
            double[] returns = new double[ordered.Length * days.Length];
            Array.Fill(returns, double.NaN);
            int at = 0;
            foreach (var (asset, day, ret) in rows)
            {
                at = ordered[at] == asset ? at : Array.BinarySearch(ordered, asset);
                returns[(at * days.Length) + columns[day]] = ret;
            }

            return new DailyMonth([.. days.Select(day => end.AddDays(-day))], ordered, returns);
        }
    }
}
