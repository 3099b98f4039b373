namespace Momentum.Stages.Markets;

internal static class Ranks
{
    /// <summary>Each value's rank from one upward. Equal values share the mean of their ranks.</summary>
    public static double[] Of(double[] values)
    {
        double[] sorted = [.. values];
        int[] order = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(sorted, order);
        double[] ranks = new double[values.Length];
        int first = 0;
        while (first < sorted.Length)
        {
            int last = first;
            while (last + 1 < sorted.Length && sorted[last + 1] == sorted[first])
            {
                last++;
            }

            for (int i = first; i <= last; i++)
            {
                ranks[order[i]] = 1 + ((first + last) / 2.0);
            }

            first = last + 1;
        }

        return ranks;
    }
}
