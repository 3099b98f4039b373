namespace Momentum.Stages.Reporting.Sweeps;

/// <summary>A key that a sweep varies.</summary>
/// <param name="Key">Its name.</param>
/// <param name="Values">In the order of the study.</param>
/// <param name="Stride">How many variants lie between one of its values and the next.</param>
internal sealed record Choice(string Key, IReadOnlyList<string> Values, int Stride)
{
    private const int MostLevels = 20;

    /// <summary>What tables and figures give a row to: each value, or where there are many, each run of neighbouring values.</summary>
    public IReadOnlyList<string> Levels =>
        field ??= [.. Values.Chunk(ValuesPerLevel).Select(run => run.Length == 1 ? run[0] : $"{run[0]} to {run[^1]}")];

    private int ValuesPerLevel => (Values.Count + MostLevels - 1) / MostLevels;

    public static List<Choice> AllOf(Sweep sweep)
    {
        var choices = new List<Choice>();
        int stride = sweep.Variants.Count;
        foreach (var (position, key) in sweep.Keys.Index())
        {
            string[] values = [.. sweep.Variants.Select(variant => variant.Values[position]).Distinct()];
            stride /= values.Length;
            choices.Add(new Choice(key, values, stride));
        }

        return choices;
    }

    public int LevelOf(VariantOutcome variant) => ValueOf(variant) / ValuesPerLevel;

    /// <summary>The average gap between two variants that differ in this key alone; null if there is no such pair.</summary>
    public double? Effect(IEnumerable<VariantOutcome> variants, Measure measure)
    {
        double gaps = 0;
        long pairs = 0;
        foreach (var alike in variants.GroupBy(variant => variant.Index - (ValueOf(variant) * Stride), variant => variant.Outcome))
        {
            // Among sorted figures, each is added once for every figure below it and subtracted once for every figure above.
            double[] sorted = measure.Sorted(alike);
            for (int rank = 0; rank < sorted.Length; rank++)
            {
                int above = sorted.Length - 1 - rank;
                gaps += (rank - above) * sorted[rank];
                pairs += rank;
            }
        }

        return pairs == 0 ? null : gaps / pairs;
    }

    private int ValueOf(VariantOutcome variant) => variant.Index / Stride % Values.Count;
}
