namespace Momentum.Stages.Markets;

/// <summary>One month of daily returns: a row an asset and a column a date, with NaN where an asset has none.</summary>
internal sealed record DailyMonth(DateOnly[] Dates, int[] Assets, double[] Returns) : ISized
{
    public long Bytes => (8L * Returns.Length) + (4L * Assets.Length);

    /// <summary>The asset's row, or nothing.</summary>
    public ReadOnlySpan<double> this[int asset]
    {
        get
        {
            int row = Array.BinarySearch(Assets, asset);
            return row >= 0 ? Row(row) : [];
        }
    }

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

    /// <summary>Gathers rows of month, date, asset_id and return. An asset's rows mostly come together.</summary>
    internal sealed class Builder(AssetIndex index) : IMonthBuilder<DailyMonth>
    {
        private const int LongestMonth = 31;

        private readonly List<(int Asset, int DaysLeft, double Return)> rows = [];
        private readonly HashSet<int> assets = [];
        private readonly bool[] hasRows = new bool[LongestMonth];
        private DateOnly end;

        public void Add(RowReader row)
        {
            end = row.Date(0);
            int daysLeft = end.DayNumber - row.Date(1).DayNumber;
            int asset = index.Of(row.Integer(2));
            if (rows.Count == 0 || rows[^1].Asset != asset)
            {
                assets.Add(asset);
            }

            hasRows[daysLeft] = true;
            rows.Add((asset, daysLeft, row.Double(3)));
        }

        public DailyMonth Build()
        {
            int[] ordered = [.. assets.Order()];
            int[] days = [.. Enumerable.Range(0, LongestMonth).Where(daysLeft => hasRows[daysLeft]).Reverse()];
            int[] columns = [.. Enumerable.Range(0, LongestMonth).Select(daysLeft => Array.IndexOf(days, daysLeft))];
            double[] returns = new double[ordered.Length * days.Length];
            Array.Fill(returns, double.NaN);
            int at = 0;
            foreach (var (asset, daysLeft, ret) in rows)
            {
                if (ordered[at] != asset)
                {
                    at = Array.BinarySearch(ordered, asset);
                }

                returns[(at * days.Length) + columns[daysLeft]] = ret;
            }

            return new DailyMonth([.. days.Select(daysLeft => end.AddDays(-daysLeft))], ordered, returns);
        }
    }
}
