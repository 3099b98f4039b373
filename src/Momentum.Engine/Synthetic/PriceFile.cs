namespace Momentum.Engine.Synthetic;

/// <summary>The stocks' daily prices. Writing them takes as long as simulating them, so another thread does it meanwhile.</summary>
internal sealed class PriceFile(TextWriter file) : IDisposable
{
    public const string Header = "asset,date,close,adj_close";

    private const int RowsInBatch = 20_000;

    private static readonly double[] PowersOfTen = [.. Enumerable.Range(0, 25).Select(power => Math.Pow(10, power))];

    private List<Row> filling = [];
    private List<Row> spare = [];
    private Task writing = Task.CompletedTask;

    public void Add(Stock stock, string date)
    {
        filling.Add(new Row(stock.Name, date, stock.Price, stock.AdjustedPrice));
        if (filling.Count == RowsInBatch)
        {
            writing.GetAwaiter().GetResult();
            var full = filling;
            filling = spare;
            spare = full;
            writing = Task.Run(() => Write(full));
        }
    }

    /// <summary>Writes the last rows, and throws if any could not be written.</summary>
    public void Finish()
    {
        writing.GetAwaiter().GetResult();
        Write(filling);
    }

    /// <summary>Waits for the other thread, so that the file can be closed after a failure too.</summary>
    public void Dispose() => Task.WaitAny(writing);

    /// <summary>Formatting a decimal is several times as fast as rounding a double to so many digits.</summary>
    private static decimal Significant(double value, int digits)
    {
        int places = Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(value)), 0, PowersOfTen.Length - 1);
        long whole = Math.Max(1, (long)Math.Round(Math.Min(value, 1e17) * PowersOfTen[places]));
        return new decimal((int)whole, (int)(whole >> 32), 0, false, (byte)places);
    }

    private void Write(List<Row> rows)
    {
        Span<char> line = stackalloc char[100];
        foreach (var (asset, date, close, adjusted) in rows)
        {
            line.TryWrite($"{asset},{date},{Significant(close, 5)},{Significant(adjusted, 7)},\n", out int length);
            file.Write(line[..length]);
        }

        rows.Clear();
    }

    private readonly record struct Row(string Asset, string Date, double Close, double Adjusted);
}
